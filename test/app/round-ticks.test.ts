import { expect, test } from 'vitest';
import { roundTicks } from '../../src/explore/charts/round-ticks.ts';

test.each([
  [0, [0, 1]],
  [2, [0, 1, 2]],
  [12, [0, 5, 10, 15]],
  [201, [0, 50, 100, 150, 200, 250]],
  [2868, [0, 1000, 2000, 3000]],
])('an axis up to %d has the ticks %j', (most, ticks) => {
  expect(roundTicks(most)).toEqual(ticks);
});
