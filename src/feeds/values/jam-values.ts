import type { Clean } from '../fields/field.ts';
import { cleanNumber, unlessUnreadable } from './number.ts';
import { cleanText } from './text.ts';

const KMH_IN_METRES_PER_SECOND = 3.6;
const HIGHEST_LEVEL = 5;

/** Waze's id for a jam is a whole number. Any other is turned into one, since ids are only compared. */
export const cleanJamId: Clean<number> = (value, origin) => {
  if (typeof value === 'number') return value;
  const text = cleanText(value, origin);
  if (text === undefined) return undefined;
  if (/^\d{1,15}(\.0)?$/.test(text)) return Number(text);
  // A spreadsheet rounds ids to this form, and different jams would be merged.
  return /^\d([.,]\d+)?e\+\d+$/i.test(text) ? unlessUnreadable(NaN, origin) : -hashOf(text);
};

/** A whole number of 52 bits. */
function hashOf(text: string): number {
  let [high, low] = [0x6a09e667, 0x3c6ef372];
  for (let index = 0; index < text.length; index++) {
    high = Math.imul(high ^ (high >>> 15) ^ text.charCodeAt(index), 0x9e3779b1);
    low = Math.imul(low ^ (low >>> 13) ^ high, 0x85ebca77);
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0);
}

const atLeastZero: Clean<number> = (value, origin) => {
  const number = cleanNumber(value, origin);
  return number !== undefined && number < 0 ? unlessUnreadable(NaN, origin) : number;
};

export const cleanLength: Clean<number> = (value, origin) => {
  const length = atLeastZero(value, origin);
  return length && (/km\W?$/i.test(origin.column) ? length * 1000 : length);
};

/** To a hundredth, as Waze gives it in kilometres an hour. */
export const cleanSpeed: Clean<number> = (value, origin) => {
  const speed = atLeastZero(value, origin);
  const factor = origin.slot === 'metresPerSecond' ? KMH_IN_METRES_PER_SECOND : 1;
  return speed && Math.round(speed * factor * 100) / 100;
};

export const cleanLevel: Clean<number> = (value, origin) => {
  const level = atLeastZero(value, origin);
  const isValid = level === undefined || (Number.isInteger(level) && level <= HIGHEST_LEVEL);
  return isValid ? level : unlessUnreadable(NaN, origin);
};

/** The column holds the id of the alert that closes the road. */
export const cleanBlocked: Clean<boolean> = (value, origin) =>
  cleanText(value, origin) === undefined ? undefined : true;
