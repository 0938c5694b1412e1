import type { Clean, Origin } from '../fields/field.ts';
import { cleanAmount, cleanNumber, readNumber, unlessUnreadable } from './number.ts';
import { cleanText } from './text.ts';
import { KMH_IN, METRES_IN, SECONDS_IN, unitOf, type Units } from './units.ts';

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

function atLeastZero(number: number | undefined, origin: Origin): number | undefined {
  return number !== undefined && number < 0 ? unlessUnreadable(NaN, origin) : number;
}

/** In a larger unit, no jam reaches a thousand, so `1.350` has decimals. */
function readIn(units: Units, value: unknown, origin: Origin): number | undefined {
  const factor = unitOf(origin, units) ?? 1;
  const number = (factor > 1 ? cleanNumber : cleanAmount)(value, origin);
  return number && (factor === 1 ? number : Math.round(number * factor * 100) / 100);
}

export const cleanLength: Clean<number> = (value, origin) =>
  atLeastZero(readIn(METRES_IN, value, origin), origin);

/** Waze gives a closed road a delay of -1, in any unit. */
export const cleanDelay: Clean<number> = (value, origin) =>
  readNumber(value) === -1 ? -1 : readIn(SECONDS_IN, value, origin);

/** To a hundredth, as Waze gives it in kilometres an hour. */
export const cleanSpeed: Clean<number> = (value, origin) => {
  const speed = atLeastZero(cleanNumber(value, origin), origin);
  const factor = unitOf(origin, KMH_IN);
  if (speed !== undefined && factor === undefined) origin.notice('speed-unit');
  return speed && Math.round(speed * (factor ?? 1) * 100) / 100;
};

export const cleanLevel: Clean<number> = (value, origin) => {
  const level = atLeastZero(cleanNumber(value, origin), origin);
  const isValid = level === undefined || (Number.isInteger(level) && level <= HIGHEST_LEVEL);
  return isValid ? level : unlessUnreadable(NaN, origin);
};

/** The column holds the id of the alert that closes the road. */
export const cleanBlocked: Clean<boolean> = (value, origin) =>
  cleanText(value, origin) === undefined ? undefined : true;
