import type { ExportFormat } from '../query/queries.ts';
import { CELLS } from '../table/alert-table.ts';
import { BYTE_ORDER_MARK, CSV_TYPE, csvLine, type Cell } from './csv.ts';

/** These leave nothing to guess when the file is read again. */
const NAMES = CELLS.map(({ exportName }) => exportName);

interface Format {
  type: string;
  opening: string;
  separator: string;
  closing: string;
  write: (cells: Cell[]) => string;
}

function recordOf(cells: Cell[]): Record<string, Cell> {
  const record: Record<string, Cell> = {};
  NAMES.forEach((name, index) => (record[name] = cells[index]!));
  return record;
}

function featureOf(cells: Cell[]): object {
  const properties = recordOf(cells);
  const { longitude, latitude } = properties;
  const geometry =
    longitude === null ? null : { type: 'Point', coordinates: [longitude, latitude] };
  return { type: 'Feature', geometry, properties };
}

export const FORMATS: Record<ExportFormat, Format> = {
  csv: {
    type: CSV_TYPE,
    opening: BYTE_ORDER_MARK + csvLine(NAMES),
    separator: '',
    closing: '',
    write: csvLine,
  },
  json: {
    type: 'application/json',
    opening: '[\n',
    separator: ',\n',
    closing: '\n]\n',
    write: (cells) => JSON.stringify(recordOf(cells)),
  },
  geojson: {
    type: 'application/geo+json',
    opening: '{"type":"FeatureCollection","features":[\n',
    separator: ',\n',
    closing: '\n]}\n',
    write: (cells) => JSON.stringify(featureOf(cells)),
  },
};
