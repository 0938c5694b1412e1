import { expect, it } from 'vitest';
import { collect } from '../../src/collection/index.ts';
import {
  getAlertTypesByCountry,
  getAverageReliability,
  getTop100Users,
  getTopAccidentNotifier,
} from '../../src/waze/index.ts';

const alerts = collect([
  { country: 'US', reliability: 2, user: 'ken', type: 'police' },
  { country: 'IL', reliability: 0, user: 'ada', type: 'accident' },
  { country: 'IL', reliability: '9', user: '__proto__', type: 'jam' },
  { country: 'US', reliability: 4, user: '__proto__', type: 'accident' },
  { country: 'IL', reliability: null, user: null, type: 'accident' },
  { country: '', user: ' ', type: 'accident' },
  { country: 'FR' },
]);

it('averages the reliability of Israel, or of the country named', () => {
  expect(getAverageReliability(alerts)).toBe(4.5);
  expect(getAverageReliability(alerts, 'US')).toBe(3);
  expect(['il', 'Israel'].map((name) => getAverageReliability(alerts, name))).toEqual([4.5, 4.5]);
});

it('has no average for a country without alerts, or without reliabilities', () => {
  expect(getAverageReliability(alerts, 'GR')).toBeNull();
  expect(getAverageReliability(alerts, 'FR')).toBeNull();
});

it('ranks named users by their alerts, with ties in order of first appearance', () => {
  expect(getTop100Users(alerts).all()).toEqual(['__proto__', 'ken', 'ada']);
});

it('stops at a hundred users, and does not reorder names that are numbers', () => {
  const names = Array.from({ length: 150 }, (_, index) => String(150 - index));
  const top = getTop100Users(collect([...names, '1'].map((user) => ({ user }))));
  expect(top.all()).toEqual(['1', ...names.slice(0, 99)]);
});

it('finds the first of the top accident reporters, or null', () => {
  expect(getTopAccidentNotifier(alerts)).toBe('ada');
  expect(getTopAccidentNotifier(alerts.take(1))).toBeNull();
  expect(getTopAccidentNotifier(alerts.take(-3))).toBeNull();
});

it('counts types by country, in order of first appearance', () => {
  const groups = getAlertTypesByCountry(alerts);
  expect(groups.first()!.data.get('police')).toBe(1);
  expect(JSON.stringify(groups)).toBe(
    JSON.stringify([
      { country: 'US', data: { police: 1, accident: 1 } },
      { country: 'IL', data: { accident: 2, jam: 1 } },
      { country: null, data: { accident: 1 } },
      { country: 'FR', data: { other: 1 } },
    ]),
  );
});
