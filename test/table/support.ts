import fc from 'fast-check';
import type { AlertTable } from '../../src/analysis/engine/table/alert-table.ts';
import { textDecoder } from '../../src/feeds/bytes/bytes.ts';
import { ALERT_FIELD_LIST } from '../../src/feeds/fields/alert-fields.ts';
import type { Alert } from '../../src/feeds/index.ts';
import { TIME_KIND } from '../../src/feeds/values/alert-time.ts';
import { openAlerts } from '../../src/analysis/engine/stored/open-alerts.ts';

/** Reads a table back as alerts, without the fields that a row lacks. */
export function alertsIn(table: AlertTable): Alert[] {
  const readers = ALERT_FIELD_LIST.filter(({ name }) => table[name]).map(
    ({ name, kind, property }) => {
      const column = table[name];
      const decode = column.bytes && textDecoder(column);
      const text = (row) => ({ [property]: decode(column.codes[row]) });
      return {
        id: text,
        text,
        number: (row) => ({ [property]: column.values[column.codes[row]] }),
        boolean: (row) =>
          column.codes[row] && { [property]: column.values[column.codes[row]] === 1 },
        time: (row) => ({ [property]: timeIn(column.kinds[row], column.millis[row]) }),
        position: (row) => ({ longitude: column.longitude[row], latitude: column.latitude[row] }),
      }[kind];
    },
  );
  return Array.from({ length: table.length }, (_, row) =>
    withoutMissing(Object.assign({}, ...readers.map((read) => read(row)))),
  );
}

function timeIn(kind: number, millis: number) {
  if (kind === TIME_KIND.missing || kind === TIME_KIND.instant) return millis;
  const iso = new Date(millis).toISOString();
  if (kind === TIME_KIND.clock) return iso.slice(11, 19);
  return iso.slice(0, kind === TIME_KIND.date ? 10 : 19);
}

export function withoutMissing(record: object): Alert {
  const isValue = (value: unknown) => value != null && value !== '' && !Number.isNaN(value);
  return Object.fromEntries(Object.entries(record).filter(([, value]) => isValue(value)));
}

const text = fc.oneof(
  fc.constantFrom('a', 'b', '__proto__', 'שלום', '🚗', '\uFEFFmark'),
  fc.string({ unit: 'binary', minLength: 1 }).filter((value) => value.trim() !== ''),
);
const hour = fc.integer({ min: 0, max: 72 }).map((hours) => Date.UTC(2026, 0, 1, hours));
const iso = hour.map((millis) => new Date(millis).toISOString());
const time = fc.oneof(
  hour,
  iso.map((value) => value.slice(0, 19)),
  iso.map((value) => value.slice(0, 10)),
  iso.map((value) => value.slice(11, 19)),
);
const position = fc.record({
  longitude: fc.integer({ min: -180e6, max: 180e6 }).map((value) => value / 1e6),
  latitude: fc.integer({ min: -90e6, max: 90e6 }).map((value) => value / 1e6),
});
const fields = fc.record(
  {
    id: fc.constantFrom('u1', 'u2', 'u3', 'u4'),
    country: fc.constantFrom('IL', 'US', 'FR'),
    type: fc.constantFrom('accident', 'jam'),
    subtype: text,
    city: text,
    street: text,
    description: text,
    user: text,
    reliability: fc.constantFrom(0, 0.1, 7.25, 10, -3),
    confidence: fc.nat(5),
    thumbsUp: fc.nat(500),
    sightings: fc.integer({ min: 1, max: 300 }),
    roadType: fc.constantFrom('street', 'ramp'),
    heading: fc.nat(359),
    reporterRating: fc.nat(6),
    byAgency: fc.boolean(),
    time,
  },
  { requiredKeys: [], noNullPrototype: true },
);

/** Any field may be missing, and ids often repeat. */
export const anyAlert: fc.Arbitrary<Alert> = fc
  .tuple(fields, fc.option(position))
  .map(([alert, place]) => ({ ...alert, ...place }));

/** A whole table as a dataset of one segment. Without `reporters`, names are withheld. */
export function sourceOfWhole(stored, jams = 0) {
  const segments = [{ id: 'whole', day: null, isWhole: true, alerts: 1, jams }];
  return { segments, reporters: stored.reporters ?? null, read: async (_id, part) => stored[part] };
}

export const openTable = async (stored) => (await openAlerts(sourceOfWhole(stored))).table;
