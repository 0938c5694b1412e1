import { expect, test } from 'vitest';
import {
  countryName,
  subtypeName,
  timeInWords,
  typeName,
} from '../../src/analysis/engine/words.ts';

test('codes are put in words, and unknown ones stay readable', () => {
  expect(['IL', 'NA', 'ZZ', 'ATLANTIS', null].map(countryName)).toEqual([
    'Israel',
    'Namibia',
    'ZZ',
    'ATLANTIS',
    'No country',
  ]);
  expect(['closed', 'chit_chat', 'constructor'].map(typeName)).toEqual([
    'Road closed',
    'Chit chat',
    'Constructor',
  ]);
  expect(
    ['HAZARD_ON_ROAD_POT_HOLE', 'HAZARD_WEATHER_FOG', 'NEW_THING', ''].map(subtypeName),
  ).toEqual(['Pothole', 'Fog', 'New thing', 'No subtype']);
});

test.each([
  ['2026-01-31T16:10:36Z', '1 Feb 2026, 01:10:36'],
  ['2026-01-31T16:10:36', '31 Jan 2026, 16:10:36'],
  ['2026-01-31', '31 Jan 2026'],
  ['16:10:36', '16:10:36'],
])('in Tokyo, %s reads %s', (time, words) => {
  expect(timeInWords(time, 'Asia/Tokyo')).toBe(words);
});
