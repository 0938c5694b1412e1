import { describe, expect, test } from 'vitest';
import { november } from '../../mocks/seed/samples/city/calendar.ts';
import { cityFeed } from '../../mocks/seed/samples/city/feed.ts';
import { jam, queriesOn, textFile } from '../congestion/support.ts';
import { ask, times } from '../query/support.ts';

const HOUR = 3_600_000;
const MONDAY = Date.UTC(2026, 0, 5);

test('a day’s typical count is the median of three or more like days before it', async () => {
  const counts = [10, 30, 20, 99, 40, 1, 2, 50];
  const alerts = counts.flatMap((count, day) =>
    times(count, () => ({ time: MONDAY + (day * 24 + 9) * HOUR })),
  );
  const { timeline } = await ask(alerts).overview({ filter: {}, zone: 'UTC' });
  const medians = timeline.buckets.map(({ typical }) => typical?.median);
  expect(medians).toEqual([undefined, undefined, undefined, 20, 25, undefined, undefined, 30]);
});

describe('in the simulated city', async () => {
  // A closure ahead makes a side street queue for two hours of an ordinary Thursday.
  const queue = jam(7, { street: 'Detour Lane', city: 'Tel Aviv-Yafo', length: 900 });
  const snapshots = cityFeed()
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  for (const { endTimeMillis: time, jams } of snapshots) {
    if (time >= november(26, 12) && time < november(26, 14)) jams.push(queue);
  }
  const queries = await queriesOn([
    textFile('city.jsonl', snapshots.map((each) => JSON.stringify(each)).join('\n')),
  ]);
  const scope = (from, to) => ({
    filter: { dates: { from: `2026-11-${from}`, to: `2026-11-${to}` } },
    zone: 'Asia/Jerusalem',
  });
  const unusual = async (from, to) => (await queries.unusualRoads(scope(from, to))).roads;

  test.each([
    [11, 17],
    [19, 25],
  ])('the ordinary week from the %ith raises at most one false alarm', async (from, to) => {
    const queues = (await unusual(from, to)).filter(({ measure }) => measure === 'queue');
    expect(queues.length).toBeLessThanOrEqual(1);
  });

  test('a closure, and the queue behind one, are found', async () => {
    expect(await unusual(26, 28)).toMatchObject([
      {
        street: 'Detour Lane',
        measure: 'queue',
        hours: [12, 14],
        value: expect.closeTo(0.9),
        typical: 0,
      },
      { street: 'HaYarkon Street', measure: 'closure', day: '2026-11-27' },
    ]);
  });

  test('a rainy day’s queue lies above its band', async () => {
    const { series } = (await queries.congestion(scope(18, 18))).patterns;
    const question = { ...scope(18, 18), ...series, times: series.points.map(({ time }) => time) };
    const bands = await queries.typicalQueue(question);
    const total = (values) => values.reduce((sum, value) => sum + value);
    expect(total(series.points.map(({ km }) => km))).toBeGreaterThan(
      total(bands.map(({ high }) => high)),
    );
  });
});
