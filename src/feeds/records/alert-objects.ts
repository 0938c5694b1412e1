import { textDecoder } from '../bytes/bytes.ts';
import type { DecodedBatch } from '../decode-batch.ts';
import { ALERT_FIELD_LIST, REQUIRED_FIELDS, type Alert } from '../fields/alert-fields.ts';
import type { Ids } from './read-fields.ts';
import type { Coded } from './value-reader.ts';

/** The fields of a simple feed, which every alert has as keys. */
const BLANK = {
  country: undefined,
  reliability: undefined,
  user: undefined,
  type: undefined,
  time: undefined,
};

/** A batch's alerts as objects, which is how the library gives them. */
export function alertObjects({
  alerts: { records: alerts },
  summary: { dialect },
}: DecodedBatch): Alert[] {
  if (!dialect) return [];
  const isUsualRule =
    dialect.feed === 'simple' && dialect.required.length === REQUIRED_FIELDS.length;
  const rule = isUsualRule ? {} : { requiredFields: Object.freeze([...dialect.required]) };
  const readers = ALERT_FIELD_LIST.filter(
    ({ kind, name }) => kind !== 'position' && alerts[name],
  ).map(({ name, property }) => ({
    property,
    read: readerOf(alerts[name] as Coded<unknown> | Ids),
  }));
  const { position } = alerts;
  const degrees = (value: number) => (Number.isNaN(value) ? undefined : value);

  return Array.from({ length: alerts.length }, (_, index) => {
    const alert: Record<string, unknown> = { ...BLANK };
    for (const { property, read } of readers) alert[property] = read(index);
    if (position) {
      alert.latitude = degrees(position.latitude[index]!);
      alert.longitude = degrees(position.longitude[index]!);
    }
    return Object.assign(alert, rule);
  });
}

function readerOf(column: Coded<unknown> | Ids): (index: number) => unknown {
  const { codes } = column;
  if ('values' in column) return (index) => column.values[codes[index]!];
  const text = textDecoder(column);
  return (index) => text(codes[index]!) || undefined;
}
