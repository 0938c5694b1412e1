import type { ExportFormat } from '../query/queries.ts';
import type { AlertField, AlertRow } from '../query/results.ts';
import { BYTE_ORDER_MARK, CSV_TYPE, csvLine, type Cell } from './csv.ts';

/** The exported name of each field. They leave nothing to guess when the file is read again. */
const FIELDS: readonly (readonly [name: string, field: AlertField])[] = [
  ['uuid', 'id'],
  ['time', 'time'],
  ['country_iso', 'country'],
  ['city', 'city'],
  ['street', 'street'],
  ['type', 'type'],
  ['subtype', 'subtype'],
  ['reliability', 'reliability'],
  ['confidence', 'confidence'],
  ['thumbs_up', 'thumbsUp'],
  ['sightings', 'sightings'],
  ['reporter', 'reporter'],
  ['description', 'description'],
  ['latitude', 'latitude'],
  ['longitude', 'longitude'],
];

interface Format {
  type: string;
  opening: string;
  separator: string;
  closing: string;
  write: (alert: AlertRow) => string;
}

function recordOf(alert: AlertRow): Record<string, Cell> {
  const record: Record<string, Cell> = {};
  for (const [name, field] of FIELDS) record[name] = alert[field];
  return record;
}

function featureOf(alert: AlertRow): object {
  const { longitude, latitude } = alert;
  const geometry =
    longitude === null ? null : { type: 'Point', coordinates: [longitude, latitude] };
  return { type: 'Feature', geometry, properties: recordOf(alert) };
}

export const FORMATS: Record<ExportFormat, Format> = {
  csv: {
    type: CSV_TYPE,
    opening: BYTE_ORDER_MARK + csvLine(FIELDS.map(([name]) => name)),
    separator: '',
    closing: '',
    write: (alert) => csvLine(FIELDS.map(([, field]) => alert[field])),
  },
  json: {
    type: 'application/json',
    opening: '[\n',
    separator: ',\n',
    closing: '\n]\n',
    write: (alert) => JSON.stringify(recordOf(alert)),
  },
  geojson: {
    type: 'application/geo+json',
    opening: '{"type":"FeatureCollection","features":[\n',
    separator: ',\n',
    closing: '\n]}\n',
    write: (alert) => JSON.stringify(featureOf(alert)),
  },
};
