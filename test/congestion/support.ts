import { openQueries } from '../../src/analysis/queries/query-table.ts';
import { createReport } from '../../src/analysis/report/report.ts';
import { importAll, jsonFile } from '../import/support.ts';

export const MINUTE = 60_000;
/** A Monday. */
export const START = Date.UTC(2026, 0, 5, 8);
export const at = (minutes: number) => START + minutes * MINUTE;

export const point = (east: number, north = 0) => ({ x: 10 + east / 1000, y: north / 1000 });

export const jam = (uuid: number, rest = {}) => ({
  uuid,
  country: 'US',
  city: 'Easton',
  street: 'Elm St',
  length: 500,
  speedKMH: 9,
  delay: 60,
  level: 3,
  line: [point(0), point(1)],
  ...rest,
});

export const snapshotAt = (minutes: number, parts = {}) => ({
  alerts: [],
  ...parts,
  endTimeMillis: at(minutes),
});

export const filesOf = (...snapshots: object[]) =>
  snapshots.map((each, index) => jsonFile(`s${index + 100}`, each));

export const textFile = (name: string, text: string) => new File([text], name);

export const reportOn = async (files: File[], settings = {}) => ({
  ...(await createReport(files, { settings })),
  summary: (await importAll(files, { settings })).summary,
});

export const queriesOn = async (files: File[]) => openQueries((await importAll(files)).source);
