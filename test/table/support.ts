import fc from 'fast-check';
import { TIME_KIND, type AlertTable } from '../../src/analysis/table/alert-table.ts';
import type { Alert } from '../../src/feeds/index.ts';

/** Reads a table back as alerts, without the fields that a row lacks. */
export function alertsIn(table: AlertTable): Alert[] {
  return Array.from({ length: table.length }, (_, row) => {
    const text = (column: AlertTable['city']) => column?.dictionary.text(column.codes[row]!);
    const number = (column: AlertTable['confidence']) => column?.values[column.codes[row]!];
    return withoutLacking({
      country: text(table.country),
      type: text(table.type),
      subtype: text(table.subtype),
      city: text(table.city),
      street: text(table.street),
      description: text(table.description),
      user: text(table.reporter),
      id: text(table.id),
      reliability: number(table.reliability),
      confidence: number(table.confidence),
      thumbsUp: number(table.thumbsUp),
      sightings: number(table.sightings),
      time: table.time && timeIn(table.time.kinds[row]!, table.time.millis[row]!),
      longitude: table.position?.longitude[row],
      latitude: table.position?.latitude[row],
    });
  });
}

function timeIn(kind: number, millis: number) {
  if (kind === TIME_KIND.missing || kind === TIME_KIND.instant) return millis;
  const iso = new Date(millis).toISOString();
  if (kind === TIME_KIND.clock) return iso.slice(11, 19);
  return iso.slice(0, kind === TIME_KIND.date ? 10 : 19);
}

export function withoutLacking(record: object): Alert {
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
    time,
  },
  { requiredKeys: [], noNullPrototype: true },
);

/** Any field may be lacking, and ids often repeat. */
export const anyAlert: fc.Arbitrary<Alert> = fc
  .tuple(fields, fc.option(position))
  .map(([alert, place]) => ({ ...alert, ...place }));
