import { expect, test } from 'vitest';
import { sameFilter } from '../../src/features/discussion/same-filter.ts';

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
