import { expect, test } from 'vitest';
import { isShown } from '../../src/features/discussion/shown-view.ts';

const SHOWN = { filter: {}, zone: 'UTC', tab: 'map', params: { radius: '100', colour: 'type' } };

const sameFilter = (a, b) => isShown({ filter: a }, { ...SHOWN, filter: b });

test.each([
  [
    { hour: [10, 7], type: ['jam'] },
    { type: ['jam'], hour: [7, 10, 7] },
  ],
  [{}, { type: [], text: '', dates: {}, reliability: { min: undefined } }],
])('%j is the same as %j', (a, b) => {
  expect(sameFilter(a, b)).toBe(true);
});

test.each([
  [{}, { city: [''] }],
  [{}, { reliability: { min: 0 } }],
  [{ reliability: { min: 5 } }, { reliability: { max: 5 } }],
  [{ city: ['a,b'] }, { city: ['a', 'b'] }],
  [{ city: ['a'] }, { street: ['a'] }],
])('%j differs from %j', (a, b) => {
  expect(sameFilter(a, b)).toBe(false);
});

test.each([
  [{ params: { colour: 'type', radius: '100' } }, true],
  [{ params: { radius: '100' } }, false],
  [{ params: undefined }, false],
  [{ tab: 'alerts' }, false],
  [{ zone: 'Asia/Tokyo' }, false],
])('a view with %j is on show: %s', (change, expected) => {
  expect(isShown({ ...SHOWN, ...change }, SHOWN)).toBe(expected);
});
