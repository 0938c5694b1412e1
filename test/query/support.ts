import fc from 'fast-check';
import { gatherExport } from '../../src/analysis/export/gather-export.ts';
import { ALERT_COLUMNS } from '../../src/analysis/engine/stored/columns-part.ts';
import { queryTable } from '../../src/analysis/queries/query-table.ts';
import { tableOf } from '../table/table-of.ts';

export const EVERYTHING = { filter: {}, zone: 'UTC' };

export const ask = (alerts) =>
  askTable(tableOf(alerts.map((alert) => ({ type: 'jam', ...alert }))));

export const askTable = (table) =>
  queryTable(
    { table, columns: ALERT_COLUMNS.filter((name) => table[name]), snapshots: null },
    null,
  );

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

export const ZONES = ['UTC', 'Asia/Jerusalem', 'America/St_Johns', 'Australia/Lord_Howe'];

const VALUES = {
  country: ['IL', 'US', 'NA'],
  type: ['accident', 'jam', 'hazard', '__proto__'],
  subtype: ['HAZARD_ON_ROAD_POT_HOLE', 'ACCIDENT_MAJOR'],
  city: ['חיפה', 'São Paulo', 'constructor'],
  street: ['Route 9', 'Route 10', 'Rua A, 5'],
};

/** Twenty days in which three of the zones change their clocks. */
const START = Date.UTC(2026, 2, 20);
const iso = (millis) => new Date(millis).toISOString();
const moment = fc.integer({ min: 0, max: 20 * 96 }).map((quarters) => START + quarters * 900_000);
const day = moment.map((millis) => iso(millis).slice(0, 10));

export const maybe = (arbitrary, freq = 5) => fc.option(arbitrary, { nil: undefined, freq });
const longitude = fc.constantFrom(-179.5, -70, 0, 34.8, 179.5);
const latitude = fc.constantFrom(-33.4, 0, 32.1);
const score = fc.constantFrom(-1, 0, 5, 7, 7.5, 10, 12);

export function anyAlerts(users = ['ada', 'Ada', 'toString', 'bo', 'cy']) {
  const alert = fc.record({
    country: maybe(fc.constantFrom(...VALUES.country)),
    type: fc.constantFrom(...VALUES.type),
    subtype: maybe(fc.constantFrom(...VALUES.subtype)),
    city: maybe(fc.constantFrom(...VALUES.city)),
    street: maybe(fc.constantFrom(...VALUES.street)),
    user: maybe(fc.constantFrom(...users)),
    reliability: maybe(score),
    time: maybe(
      fc.oneof(
        { weight: 4, arbitrary: moment },
        { weight: 1, arbitrary: moment.map((millis) => iso(millis).slice(0, 19)) },
        { weight: 1, arbitrary: moment.map((millis) => iso(millis).slice(11, 19)) },
        { weight: 1, arbitrary: day },
      ),
    ),
    position: maybe(fc.record({ longitude, latitude })),
  });
  return fc.array(
    alert.map(({ position, ...rest }) => ({ ...rest, ...position })),
    { maxLength: 120, size: 'max' },
  );
}

const rarely = (arbitrary) =>
  fc.oneof({ weight: 5, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary });
const someOf = (values) => rarely(fc.subarray(values));

export const anyFilter = fc.record({
  country: someOf([...VALUES.country, '', 'FR']),
  type: someOf(VALUES.type),
  subtype: someOf([...VALUES.subtype, '']),
  city: someOf([...VALUES.city, '']),
  street: someOf([...VALUES.street, '']),
  reporter: someOf([1, 2, 3, 99]),
  except: rarely(fc.record({ type: someOf(VALUES.type), city: someOf(['', ...VALUES.city]) })),
  reliability: rarely(fc.record({ min: maybe(score, 2), max: maybe(score, 2) })),
  dates: rarely(fc.record({ from: maybe(day, 3), to: maybe(day, 3) })),
  weekday: someOf([1, 2, 3, 4, 5, 6, 7]),
  hour: someOf(times(24, (hour) => hour)),
  area: rarely(
    fc.record({ west: longitude, east: longitude, south: fc.constant(-40), north: latitude }),
  ),
  text: rarely(fc.constantFrom('route', 'sao', 'POTHOLE', 'israel 9', 'ada', ' ')),
});

export const exported = (queries, query) =>
  gatherExport((offset) => queries.exportPiece({ ...query, offset }));
