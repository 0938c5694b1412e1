import { describe, expect, test } from 'vitest';
import { estimateChange } from '../../src/analysis/compare/estimate.ts';
import { randomFor } from '../bench/support/synthetic-alerts.ts';
import { at, filesOf, jam, queriesOn, snapshotAt } from '../congestion/support.ts';
import { ask, EVERYTHING, times } from '../query/support.ts';

describe('a simulated city', () => {
  const RUNS = 200;
  /** By the day's number, of which 0 is a Thursday. */
  const WEEKDAYS = [1.2, 1.3, 0.7, 0.4, 1, 1.1, 1.5];
  const rush = (hour) => (hour < 6 ? 0.15 : [7, 8, 16, 17].includes(hour) ? 3 : 1);

  /** The periods differ in their weekdays and gaps, and the whole city grows by 1% a day. */
  function simulate(seed, effect) {
    const random = randomFor(seed);
    const noise = (spread) =>
      Math.exp(spread * Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random()));
    function poisson(mean) {
      let count = 0;
      for (let left = mean; (left += Math.log(1 - random())) > 0;) count++;
      return count;
    }
    function dayOf(day, factor) {
      const gapStart = random() < 0.3 ? Math.floor(random() * 24) : 24;
      const observed = times(24, (hour) => (hour >= gapStart && hour < gapStart + 9 ? 0 : 1));
      const city = noise(0.25) * 1.01 ** day * WEEKDAYS[day % 7];
      const counts = (level, shape) =>
        observed.map((hours, hour) => poisson(hours * level * shape(hour)));
      return {
        day,
        observed,
        // The place is busier at rush hours than the city is, so that unequal weights would show.
        place: counts(0.6 * city * noise(0.15) * factor, (hour) => rush(hour) ** 1.5),
        control: counts(12 * city, rush),
      };
    }
    const periods = {
      before: times(17, (day) => dayOf(day, 1)),
      after: times(12, (day) => dayOf(17 + day, effect)),
    };
    return estimateChange(periods, true).change;
  }

  test('with no effect, has "no change" in the interval in 90 to 99% of runs', () => {
    const covered = times(RUNS, (run) => simulate(run, 1)).filter(
      ({ low, high }) => low <= 1 && high >= 1,
    );
    expect(covered.length / RUNS).toBeGreaterThanOrEqual(0.9);
    expect(covered.length / RUNS).toBeLessThanOrEqual(0.99);
  });

  test('gives a planted fall of 30% within five points on average', () => {
    const ratios = times(RUNS, (run) => simulate(RUNS + run, 0.7).ratio);
    const mean = ratios.reduce((sum, ratio) => sum + ratio) / RUNS;
    expect(Math.abs(mean - 0.7)).toBeLessThan(0.05);
  });
});

const PERIODS = {
  before: { from: '2026-01-05', to: '2026-01-11' },
  after: { from: '2026-01-12', to: '2026-01-18' },
};
const onElm = (more = {}) => ({
  ...EVERYTHING,
  filter: { street: ['Elm St'] },
  measure: 'alerts',
  periods: PERIODS,
  control: null,
  ...more,
});

/** For each street, its alerts on each day of the first week and of the second. */
const fortnight = (streets) =>
  ask(
    times(14, (day) =>
      Object.entries(streets).flatMap(([street, counts]) =>
        times(counts[day < 7 ? 0 : 1], () => ({ street, time: at(day * 1440) })),
      ),
    ).flat(),
  );

test('the change is relative to the rest of the dataset, or to a chosen control', async () => {
  const queries = fortnight({ 'Elm St': [8, 4], 'Oak St': [2, 8], 'Ash St': [6, 8] });
  const result = await queries.compare(onElm());
  expect(result.change.ratio).toBeCloseTo(0.25);
  expect(result.rates.before.place * 24).toBeCloseTo(8);
  expect(result).toMatchObject({ days: { before: 7, after: 7 }, wasAmongWorst: true });

  const againstOak = await queries.compare(onElm({ control: { street: ['Oak St'] } }));
  expect(againstOak.change.ratio).toBeCloseTo(0.125);
  const oak = await queries.compare(onElm({ filter: { street: ['Oak St'] } }));
  expect(oak.wasAmongWorst).toBe(false);
});

test('gives no figure from too few days or events', async () => {
  const queries = fortnight({ 'Elm St': [1, 1], 'Oak St': [9, 9] });
  expect(await queries.compare(onElm())).toMatchObject({ change: null, shortOf: 'place' });
  const periods = { ...PERIODS, after: { from: '2026-01-12', to: '2026-01-14' } };
  expect(await queries.compare(onElm({ periods }))).toMatchObject({
    change: null,
    shortOf: 'days',
  });
});

test('hours that only one period observed are left out of both', async () => {
  const snapshots = times(14, (day) =>
    // Only the first week saw the evenings, when the queue on Elm St was ten times as long.
    (day < 7 ? [0, 30, 600, 630] : [0, 30]).map((minutes) =>
      snapshotAt(day * 1440 + minutes + 15, {
        jams: [jam(1, { length: minutes < 600 ? 500 : 5000 }), jam(2, { street: 'Oak St' })],
      }),
    ),
  );
  const queries = await queriesOn(filesOf(...snapshots.flat()));
  const { change, rates } = await queries.compare(onElm({ measure: 'queue' }));
  expect(change.ratio).toBeCloseTo(1);
  expect(rates.before.place).toBeCloseTo(0.5);
});

test('with effects that last for days and no treatment, at most 7% of comparisons claim a change', async () => {
  const [streets, days] = [40, 20];
  const claims = { calibrated: 0, plain: 0, all: 0 };
  for (let seed = 0; seed < 5; seed++) {
    const random = randomFor(seed);
    const alerts = times(streets, (street) => {
      let level = 1;
      return times(days, (day) => {
        // Roadworks come and go about every fifth day.
        if (day === 0 || random() < 0.2) level = Math.exp(1.4 * random());
        const count = Math.round(level * (8 + 4 * random()));
        return times(count, () => ({ street: `S${street}`, time: at(day * 1440) }));
      });
    });
    const queries = ask(alerts.flat(2));
    const periods = {
      before: { from: '2026-01-05', to: '2026-01-14' },
      after: { from: '2026-01-15', to: '2026-01-24' },
    };
    for (let street = 0; street < streets; street++) {
      const { change, calibration } = await queries.compare(
        onElm({ periods, filter: { street: [`S${street}`] } }),
      );
      const score = Math.abs(Math.log(change.ratio) / Math.log(change.high / change.ratio));
      expect(calibration.places).toBe(streets - 1);
      claims.calibrated += score > 1;
      claims.plain += score * calibration.factor > 1;
      claims.all++;
    }
  }
  expect(claims.plain / claims.all).toBeGreaterThan(0.15);
  expect(claims.calibrated / claims.all).toBeLessThanOrEqual(0.07);
});

test('says when there are too few other places to calibrate on', async () => {
  const queries = fortnight({ 'Elm St': [8, 4], 'Oak St': [2, 8], 'Ash St': [6, 8] });
  expect((await queries.compare(onElm())).calibration.factor).toBeNull();
});
