import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { CutFile, recordText } from '../../src/feeds/formats/batch-builder.ts';
import { feed } from '../../src/feeds/formats/cut-batches.ts';
import { loadFormat } from '../../src/feeds/formats/detect.ts';
import type { FormatName } from '../../src/feeds/index.ts';
import { geoRss, GEORSS_ITEM, PARTNER_ALERT, SIMPLE, simpleCsv, SNAPSHOT } from './fixtures.ts';
import { bytesOf, file, lines, readAll } from './read.ts';
import { importAll } from '../import/support.ts';

/** Files are read in large even chunks, so the cutters are driven directly to try all others. */
async function cutInChunks(name: FormatName, bytes: Uint8Array, sizes: number[]) {
  async function* chunks() {
    for (let at = 0, turn = 0; at < bytes.length; turn++) {
      yield bytes.subarray(at, (at += sizes[turn % sizes.length]!));
    }
  }
  const format = await loadFormat(name);
  const found = new CutFile(format.separator);
  let failure: string | undefined;
  try {
    const steps = feed(
      await format.createCutter(found, new TextDecoder().decode(bytes), {}),
      found,
      chunks(),
    );
    while (!(await steps.next()).done);
  } catch (error) {
    expect(error).toMatchObject({ name: 'FeedError' });
    failure = String(error);
  }
  const batch = found.records.take();
  const texts = Array.from(batch.ends, (_, index) => recordText(batch, index).trim());
  return {
    records: texts.length > 0 ? format.parse(batch) : [],
    texts,
    failure,
    times: found.sectionTimes,
    jams: found.jams.count,
  };
}

const chunkSizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });
const awkwardText = fc.string({
  unit: fc.constantFrom(...'"\\{}[]|_^,:;\n\r\t aé€🚗', '"alerts":[', '},{'),
});
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    awkwardText,
    fc.integer(),
    fc.constantFrom(null, true, -1.5e-7),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(awkwardText, tie('value'), { maxKeys: 3 }),
  ),
}));
const records = fc.array(fc.dictionary(awkwardText, value, { maxKeys: 4 }), { maxLength: 5 });

it('cuts JSON into the records that JSON.parse finds, whatever the chunks', async () => {
  const layouts = fc.constantFrom<(alerts: unknown[], other: unknown) => unknown[]>(
    (alerts) => [alerts],
    (alerts) => [[], ...alerts],
    (alerts, other) => [{ other, jams: [{ alerts, other }], alerts, after: other }],
    (alerts, other) => [
      { tiles: alerts.map((alert) => ({ other, data: { alerts: [alert] } })), jams: [] },
    ],
    // With no alerts, a list under another name would be refused as not understood.
    (alerts, other) => [{ other: alerts.length > 0 ? other : 0, data: alerts }],
    (alerts, other) => [
      { alerts: [] },
      ...alerts.map((alert) => ({ irregularities: [other], alerts: [alert] })),
    ],
  );
  const spacing = fc.tuple(fc.constantFrom('', ' ', '\t\t'), fc.constantFrom('', '\n', '\r\n\r\n'));
  await fc.assert(
    fc.asyncProperty(
      records,
      value,
      layouts,
      spacing,
      chunkSizes,
      async (alerts, other, layOut, [indent, between], sizes) => {
        const text = layOut(alerts, other)
          .map((each) => JSON.stringify(each, null, indent))
          .join(between);
        const { records, failure } = await cutInChunks('json', bytesOf(text), sizes);
        expect({ records, failure }).toEqual({ records: JSON.parse(JSON.stringify(alerts)) });
      },
    ),
    { numRuns: 500 },
  );
});

it('cuts CSV into the rows that were written, whatever the chunks', async () => {
  const rows = fc.array(fc.tuple(awkwardText, awkwardText), { maxLength: 6 });
  const style = fc.tuple(fc.constantFrom(',', ';', '\t'), fc.constantFrom('\n', '\r\n', '\r'));
  await fc.assert(
    fc.asyncProperty(rows, style, chunkSizes, async (cells, [delimiter, lineEnd], sizes) => {
      const written = cells.map(([user, city]) => [user, 'IL', `${city}.`]);
      const quote = (cell: string) =>
        /^\w*$/.test(cell) ? cell : `"${cell.replaceAll('"', '""')}"`;
      const text = [['user', 'country', 'city'], ...written]
        .map((row) => row.map(quote).join(delimiter))
        .join(lineEnd);
      const { records, failure } = await cutInChunks('csv', bytesOf(text), sizes);
      expect({ records, failure }).toEqual({ records: written });
    }),
    { numRuns: 300 },
  );
});

const TEXTS: [FormatName, string][] = [
  ['json', JSON.stringify(SIMPLE)],
  ['json', JSON.stringify({ data: SIMPLE }, null, 1)],
  ['json', lines([SNAPSHOT, SNAPSHOT])],
  ['json', lines([PARTNER_ALERT, PARTNER_ALERT, { ...PARTNER_ALERT, country: null }])],
  ['csv', simpleCsv(',', '\r\n').replace('oryx', '"o,\n""ryx"')],
  ['georss', geoRss(GEORSS_ITEM, '<!-- a comment -->', GEORSS_ITEM)],
];

const edits = fc.array(
  fc.record({
    place: fc.nat(),
    removed: fc.constantFrom(0, 1, 1, 9, 9999),
    added: fc.array(fc.oneof(fc.constantFrom(...bytesOf('"{}[],:\\\n<>&')), fc.nat(255)), {
      maxLength: 2,
    }),
  }),
  { minLength: 1, maxLength: 4 },
);

function mutate(bytes: Uint8Array, changes: { place: number; removed: number; added: number[] }[]) {
  const result = [...bytes];
  for (const { place, removed, added } of changes)
    result.splice(place % (result.length + 1), removed, ...added);
  return Uint8Array.from(result);
}

it('finds the same records in damaged text, whatever the chunks', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...TEXTS),
      edits,
      chunkSizes,
      async ([format, text], changes, sizes) => {
        const bytes = mutate(bytesOf(text), changes);
        expect(await cutInChunks(format, bytes, sizes)).toEqual(
          await cutInChunks(format, bytes, [Infinity]),
        );
      },
    ),
    { numRuns: 500 },
  );
});

const plain = TEXTS.map(([, text]) => bytesOf(text));
const damagedFile = fc
  .tuple(
    fc.constantFrom(
      ...plain,
      bytesOf(JSON.stringify({ ...SIMPLE })),
      gzipSync(plain[0]!),
      zipSync({ a: plain[2]!, b: plain[4]! }, { mtime: '2026-01-01' }),
      Buffer.from(TEXTS[4]![1], 'utf16le'),
    ),
    edits,
  )
  .map(([bytes, changes]) => file('damaged', mutate(bytes, changes)));

it('ends every damaged file with records, a notice or a failure', async () => {
  await fc.assert(
    fc.asyncProperty(damagedFile, async (input) => {
      const { alerts, broken, notices, reports } = await readAll([input]);
      const failures = reports.filter(({ failure }) => failure?.message);
      expect(alerts.length + broken.length + notices.length + failures.length).toBeGreaterThan(0);
    }),
    { numRuns: 300 },
  );
});

it('accounts for every record that is read as kept, rejected or merged', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(damagedFile, { maxLength: 3 }), async (damaged) => {
      const files = [file('whole', lines([PARTNER_ALERT])), ...damaged];
      const { alerts, broken } = await readAll(files);
      const { read, kept, rejected, merged } = (await importAll(files)).summary.records;
      expect([read, kept + rejected + merged]).toEqual([alerts.length + broken.length, read]);
    }),
    { numRuns: 60 },
  );
});
