import type { Origin } from '../fields/field.ts';

export type Units = [name: RegExp, factor: number][];

const METRES_IN_MILE = 1609.344;

/** In the languages of the fields' names, with no accents or punctuation. */
const KILOMETRES = String.raw`kms?|(k|qu|ch)ilomet\w+|ק ?מ`;
const MILES = 'mi|miles?|millas?|milhas?|meilen?|miglia|mijl';
const HOURS = 'h|hrs?|hours?|horas?|heures?|std|stunden?|ore|ora|u|uur|שעות';
const SECONDS = String.raw`s|se[ck]|se[cgk][ou]nd\w*`;
const PER = ' ?(p |per |por |pro |par )?';

const endingIn = (words: string) => new RegExp(`(^| )(${words})$`);

export const METRES_IN: Units = [
  [endingIn(KILOMETRES), 1000],
  [endingIn(MILES), METRES_IN_MILE],
  [endingIn('ft|feet'), 0.3048],
  [endingIn('yds?|yards?'), 0.9144],
];

export const SECONDS_IN: Units = [
  [endingIn(String.raw`mins?|minu\w+|דקות`), 60],
  [endingIn(HOURS), 3600],
  [endingIn(String.raw`ms|millis\w*`), 0.001],
];

export const KMH_IN: Units = [
  [endingIn(`(${KILOMETRES})${PER}(${HOURS})|km?ph|קמ ?ש`), 1],
  [endingIn(`(${MILES})${PER}(${HOURS})|mph`), METRES_IN_MILE / 1000],
  [endingIn(String.raw`(m|met\w+)${PER}(${SECONDS})|mps`), 3.6],
  // Waze's own `speed` is in metres a second.
  [/^((linqmap|georss|waze|jam|properties|attributes) ?)*speed$/, 3.6],
];

/** Speeds seldom repeat, so this is asked for nearly every jam. An origin lasts for its column. */
const factors = new WeakMap<Origin, number | undefined>();

/** The factor of the unit that a column's name ends with, as `Length (km)` does. */
export function unitOf(origin: Origin, units: Units): number | undefined {
  if (!factors.has(origin)) {
    const words = origin.column
      .normalize('NFD')
      .replace(/\p{M}|^.*\.(?=speed$)/giu, '')
      .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
      .toLowerCase()
      .replace(/(?<=length|delay|speed)(?=\p{L})|\P{L}+/gu, ' ')
      .trim();
    factors.set(origin, units.find(([name]) => name.test(words))?.[1]);
  }
  return factors.get(origin);
}
