import fc from 'fast-check';
import { expect, it } from 'vitest';
import { openQueries } from '../../src/analysis/queries/query-table.ts';
import { at, jam, point, snapshotAt } from '../congestion/support.ts';
import { exported, maybe } from '../query/support.ts';
import { box, setOf } from '../studies/support.ts';
import { importAll, jsonFile, partner } from './support.ts';

const STREETS = ['Elm St', 'Oak St', 'Ash St'];
/** The first snapshot is at 08:00, so this many minutes later it is midnight in UTC. */
const MIDNIGHT = 960;

/** An alert's place and words stay, as in a real feed, and its scores change. */
const anyAlert = (minutes) =>
  fc
    .record({
      number: fc.nat(11),
      reliability: fc.integer({ min: 5, max: 10 }),
      nThumbsUp: maybe(fc.nat(3), 2),
    })
    .map(({ number, ...scores }) =>
      partner(`alert ${number}`, {
        ...scores,
        type: ['ACCIDENT', 'HAZARD', 'JAM', undefined][number % 4],
        street: STREETS[number % 3],
        city: number % 2 ? 'Easton' : 'Weston',
        reportBy: number % 5 ? `reporter ${number % 5}` : undefined,
        pubMillis: at(minutes - (number % 2 ? minutes - 1 : 0)),
        location: point(number % 6),
      }),
    );

const anyJam = fc.record({
  uuid: fc.nat(5),
  street: fc.constantFrom(...STREETS),
  city: fc.constantFrom('Easton', 'Weston'),
  length: fc.integer({ min: 1, max: 3000 }),
  delay: fc.constantFrom(-1, 30, 60, 300),
  level: fc.integer({ min: 1, max: 4 }),
  line: fc
    .tuple(fc.nat(4), fc.integer({ min: 2, max: 4 }))
    .map(([from, length]) => Array.from({ length }, (_, step) => point(from + step))),
});

const anyMinute = fc.oneof(fc.integer({ min: MIDNIGHT - 12, max: MIDNIGHT + 12 }), fc.nat(5000));

const anySnapshots = fc.uniqueArray(anyMinute, { minLength: 2, maxLength: 14 }).chain((all) =>
  fc.tuple(
    ...all
      .toSorted((a, b) => a - b)
      .map((minutes) =>
        fc
          .record({
            alerts: fc.array(anyAlert(minutes), { maxLength: 6 }),
            jams: fc
              .uniqueArray(anyJam, { maxLength: 4, selector: ({ uuid }) => uuid })
              .map((jams) => [...jams.map((each) => jam(each.uuid, each)), jam(9, { level: 5 })]),
          })
          .map((parts) => snapshotAt(minutes, parts)),
      ),
  ),
);

/** Some files hold two snapshots, which may be of two days, and one may hold no snapshot. */
const anyFiles = fc
  .tuple(anySnapshots, fc.nat(3), maybe(fc.array(anyAlert(0), { minLength: 1, maxLength: 4 }), 2))
  .map(([snapshots, pairs, table]) => {
    const contents = [
      ...Array.from({ length: pairs }, () => snapshots.splice(0, 2)).filter(
        (some) => some.length > 0,
      ),
      ...snapshots,
    ];
    return [
      ...(table ? [jsonFile('export.json', table)] : []),
      ...contents.map((content, index) => jsonFile(`s${100 + index}.json`, content)),
    ];
  });

/** Every file at least once, in any order and in any groups. */
const anyAdditions = (files) =>
  fc
    .tuple(fc.subarray(files), fc.array(fc.boolean(), { minLength: 40 }))
    .chain(([repeats, breaks]) => {
      const all = [...files, ...repeats];
      return fc
        .shuffledSubarray(all, { minLength: all.length })
        .map((order) =>
          order.reduce(
            (groups, file, index) =>
              index === 0 || breaks[index]
                ? [...groups, [file]]
                : [...groups.slice(0, -1), [...new Set([...groups.at(-1), file])]],
            [],
          ),
        );
    });

const SCOPES = [
  { filter: {}, zone: 'UTC' },
  { filter: { street: ['Elm St', 'Oak St'], hour: [0, 1, 18, 19] }, zone: 'America/New_York' },
  { filter: { inArea: ['West'], dates: { from: '2026-01-06' } }, zone: 'Asia/Tokyo' },
];
const AREAS = setOf([{ name: 'West', polygons: [[box(9, -1, 10.0025, 1)]] }]);
const VIEW = { bounds: { west: 9.99, south: -0.01, east: 10.01, north: 0.01 }, zoom: 13 };
const PERIODS = {
  before: { from: '2026-01-05', to: '2026-01-05' },
  after: { from: '2026-01-06', to: '2026-01-08' },
};

async function allAnswers({ source, summary }) {
  const queries = await openQueries(source);
  queries.setAreaSets([AREAS]);
  const answers = {
    profile: await queries.profile(),
    filled: await queries.filled(),
    network: await queries.network(),
    labels: await queries.labels(VIEW),
  };
  for (const [index, scope] of SCOPES.entries()) {
    const questions = {
      ...Object.fromEntries(
        [
          'overview',
          'extent',
          'countries',
          'findings',
          'unusualRoads',
          'congestion',
          'congestionDetails',
          'roads',
        ].map((name) => [name, {}]),
      ),
      page: { offset: 0, limit: 100 },
      map: VIEW,
      hotSpots: { radius: 200 },
      options: { dimension: 'street' },
      jamOptions: { dimension: 'street' },
      areaFigures: { setId: 'set' },
      compare: { measure: index === 1 ? 'queue' : 'alerts', periods: PERIODS, control: null },
      typicalQueue: { times: [at(MIDNIGHT)], stepMinutes: 15 },
    };
    for (const [name, more] of Object.entries(questions))
      answers[`${name} ${index}`] = await queries[name]({ ...scope, ...more });
  }
  const { records, jams, snapshots, files } = summary;
  const csv = await (await exported(queries, { ...SCOPES[0], format: 'csv' })).text();
  return comparable({
    ...answers,
    csv,
    records: { ...records, typeCompleted: 0 },
    jams,
    snapshots,
    files: files.map(({ name, read }) => [name, read]).sort(),
  });
}

/** Sums may differ in their last digits. Reporters are numbered as they come, so ties among them may too. */
const comparable = (answers) =>
  JSON.parse(
    JSON.stringify(answers, (key, value) => {
      if (['reporterNumber', 'number'].includes(key)) return undefined;
      if (key === 'topAccidentReporter') return value?.count;
      if (key === 'topReporters')
        return value.top.map(({ name, count }) => `${count} ${name}`).sort();
      return typeof value === 'number' ? Number(value.toPrecision(11)) : value;
    }),
  );

it('answers alike however the same files were grouped, ordered and repeated', async () => {
  const anyCase = anyFiles.chain((files) => fc.tuple(fc.constant(files), anyAdditions(files)));
  const property = fc.asyncProperty(anyCase, async ([files, groups]) => {
    let grown;
    for (const group of groups) grown = await importAll(group, { base: grown });
    expect(await allAnswers(grown)).toEqual(await allAnswers(await importAll(files)));
  });
  await fc.assert(property, { numRuns: 40 });
});

it('answers alike when a long import is joined a few files at a time', async () => {
  const property = fc.asyncProperty(
    anyFiles,
    fc.constantFrom(1, 3000),
    async (files, bytesPerJoiner) => {
      expect(await allAnswers(await importAll(files, { bytesPerJoiner }))).toEqual(
        await allAnswers(await importAll(files)),
      );
    },
  );
  await fc.assert(property, { numRuns: 20 });
});
