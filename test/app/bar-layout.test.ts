import { expect, test } from 'vitest';
import { spacedTicks } from '../../src/explore/charts/spaced-ticks.ts';
import { splitBar } from '../../src/explore/charts/split-bar.ts';

const bar = { x: 10, y: 20, width: 40, height: 80 };

test('a stack fills its bar from the axis outwards, and leaves out what is 0', () => {
  expect(splitBar(bar, [1, 0, 3], { stacked: true, sideways: false })).toEqual([
    { position: 0, x: 10, y: 80, width: 40, height: 20 },
    { position: 2, x: 10, y: 20, width: 40, height: 60 },
  ]);
  expect(splitBar(bar, [1, 3], { stacked: true, sideways: true })).toEqual([
    { position: 0, x: 10, y: 20, width: 10, height: 80 },
    { position: 1, x: 20, y: 20, width: 30, height: 80 },
  ]);
});

test('parts side by side start at the axis, and the longest fills the bar', () => {
  const [first, second] = splitBar(bar, [1, 4], { stacked: false, sideways: true });
  expect([first.x, first.width, second.x, second.width]).toEqual([10, 10, 10, 40]);
  expect(first.y + first.height).toBeLessThan(second.y);
});

test('labels thin out evenly as the axis narrows, and none runs off its end', () => {
  const labels = Array.from({ length: 7 }, (_, day) => `1${day} Nov`);
  expect(spacedTicks(labels, 700, 0)).toEqual([0, 1, 2, 3, 4, 5, 6]);
  expect(spacedTicks(labels, 210, 12)).toEqual([0, 2, 4, 6]);
  expect(spacedTicks(labels, 210, 0)).toEqual([0, 2, 4]);
});
