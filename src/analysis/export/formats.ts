import { BYTE_ORDER_MARK, CSV_TYPE, csvLine, type Cell } from './csv.ts';

interface Format {
  type: string;
  opening: (names: string[]) => string;
  separator: string;
  closing: string;
  write: (cells: Cell[], names: string[]) => string;
}

function recordOf(cells: Cell[], names: string[]): Record<string, Cell> {
  const record: Record<string, Cell> = {};
  names.forEach((name, index) => (record[name] = cells[index]!));
  return record;
}

function featureOf(cells: Cell[], names: string[]): object {
  const properties = recordOf(cells, names);
  const { longitude, latitude } = properties;
  const geometry =
    longitude === null ? null : { type: 'Point', coordinates: [longitude, latitude] };
  return { type: 'Feature', geometry, properties };
}

export const FORMATS: Record<ExportFormat, Format> = {
  csv: {
    type: CSV_TYPE,
    opening: (names) => BYTE_ORDER_MARK + csvLine(names),
    separator: '',
    closing: '',
    write: csvLine,
  },
  json: {
    type: 'application/json',
    opening: () => '[\n',
    separator: ',\n',
    closing: '\n]\n',
    write: (cells, names) => JSON.stringify(recordOf(cells, names)),
  },
  geojson: {
    type: 'application/geo+json',
    opening: () => '{"type":"FeatureCollection","features":[\n',
    separator: ',\n',
    closing: '\n]}\n',
    write: (cells, names) => JSON.stringify(featureOf(cells, names)),
  },
};

export type ExportFormat = 'csv' | 'json' | 'geojson';
