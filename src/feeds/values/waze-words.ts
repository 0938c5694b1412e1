import type { Clean } from '../fields/field.ts';
import { cleanText } from './text.ts';

/** Waze's names for types that have a plainer one, without spaces or underscores. */
const RENAMED = new Map([
  ['weatherhazard', 'hazard'],
  ['policeman', 'police'],
  ['roadclosed', 'closed'],
]);

/** By Waze's numbers for them. */
const ROAD_TYPES = new Map([
  [1, 'street'],
  [2, 'primary street'],
  [3, 'freeway'],
  [4, 'ramp'],
  [5, 'walking trail'],
  [6, 'major highway'],
  [7, 'minor highway'],
  [8, 'off-road track'],
  [9, 'walkway'],
  [10, 'pedestrian way'],
  [11, 'exit'],
  [14, 'off-road track'],
  [15, 'ferry'],
  [16, 'stairway'],
  [17, 'private road'],
  [18, 'railway'],
  [19, 'runway'],
  [20, 'parking lot road'],
  [21, 'service road'],
  [22, 'alley'],
]);

export const cleanType: Clean<string> = (value, origin) => {
  // GeoJSON's own `type` says nothing of the alert.
  const type = value === 'Feature' ? undefined : cleanText(value, origin)?.toLowerCase();
  return type && (RENAMED.get(type.replace(/[\s_-]/g, '')) ?? type);
};

export const cleanSubtype: Clean<string> = (value, origin) => {
  const subtype = cleanText(value, origin)?.toUpperCase();
  return subtype === 'NO_SUBTYPE' ? undefined : subtype;
};

/** A number that is not in the list is kept, as in `type 23`. */
export const cleanRoadType: Clean<string> = (value, origin) => {
  const text = cleanText(value, origin)?.toLowerCase();
  if (text === undefined || !/^\d+([.,]0+)?$/.test(text)) return text;
  const number = parseInt(text);
  return ROAD_TYPES.get(number) ?? `type ${number}`;
};
