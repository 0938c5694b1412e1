import { expect } from '@playwright/test';
import { dropFiles, panel, signIn } from './steps.ts';

const METRE = 1 / 111_320;
const START = Date.UTC(2026, 0, 5, 6);
const HOUR = 3_600_000;

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const at = (east, north) => ({ x: 34.8 + east * METRE * 1.18, y: 32.08 + north * METRE });

const crashes = times(12, (index) => ({
  type: 'ACCIDENT',
  subtype: 'ACCIDENT_MAJOR',
  street: 'דרך הנמל',
  reportBy: '=night_owl',
  location: at(1000 + index * 2, 1000),
}));

const potholes = times(7, (index) => ({
  type: 'HAZARD',
  subtype: 'HAZARD_ON_ROAD_POT_HOLE',
  street: 'Mill Lane',
  reportBy: 'early_bird',
  reportDescription: '<b>deep</b>',
  location: at(3000, 3000 + index * 4),
}));

/** Jams stand 400 m apart, too far to make a hot spot. */
const jams = (count) =>
  times(count, (index) => ({
    type: 'JAM',
    street: `Route ${index + 1}`,
    location: at((index % 45) * 400, Math.floor(index / 45) * 400),
  }));

/** A made-up town's snapshot: 12 crashes at one junction, 7 potholes on one lane, and the jams. */
export const townFeed = (jamCount) => ({
  alerts: [...crashes, ...potholes, ...jams(jamCount)].map((alert, index) => ({
    uuid: `town-alert-${index}`,
    country: 'IS',
    city: 'Newtown',
    reliability: index % 11,
    pubMillis: START + index * 6 * HOUR,
    ...alert,
  })),
});

export async function openTown(page, jamCount) {
  await signIn(page, 'Editor');
  await dropFiles(page, { 'town.json': townFeed(jamCount) });
  await expect(panel(page, 'Average reliability')).toBeVisible();
}
