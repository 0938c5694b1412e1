const LOCALE = 'en-GB';

const regions = new Intl.DisplayNames(LOCALE, { type: 'region' });

/** Names that cannot be had by tidying Waze's code. */
const TYPE_NAMES = new Map([
  ['closed', 'Road closed'],
  ['jam', 'Traffic jam'],
]);

const SUBTYPE_NAMES = new Map([
  ['ACCIDENT_MAJOR', 'Major accident'],
  ['ACCIDENT_MINOR', 'Minor accident'],
  ['HAZARD_ON_ROAD', 'Hazard on the road'],
  ['HAZARD_ON_ROAD_CAR_STOPPED', 'Car stopped on the road'],
  ['HAZARD_ON_ROAD_OBJECT', 'Object on the road'],
  ['HAZARD_ON_ROAD_POT_HOLE', 'Pothole'],
  ['HAZARD_ON_ROAD_ROAD_KILL', 'Roadkill'],
  ['HAZARD_ON_SHOULDER', 'Hazard on the shoulder'],
  ['HAZARD_ON_SHOULDER_ANIMALS', 'Animals on the shoulder'],
  ['HAZARD_ON_SHOULDER_CAR_STOPPED', 'Car stopped on the shoulder'],
  ['HAZARD_WEATHER', 'Bad weather'],
  ['JAM_STAND_STILL_TRAFFIC', 'Standstill traffic'],
  ['NO_SUBTYPE', 'No subtype'],
  ['POLICE_HIDING', 'Hidden police'],
  ['POLICE_VISIBLE', 'Visible police'],
  ['POLICE_WITH_MOBILE_CAMERA', 'Mobile camera'],
  ['ROAD_CLOSED_CONSTRUCTION', 'Closed for construction'],
  ['ROAD_CLOSED_EVENT', 'Closed for an event'],
  ['ROAD_CLOSED_HAZARD', 'Closed by a hazard'],
]);

const SUBTYPE_PREFIX = /^(HAZARD_(ON_ROAD|ON_SHOULDER|WEATHER)|JAM)_(?=.)/i;

const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];

function sentenceCase(code: string): string {
  const words = code.replaceAll('_', ' ').toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** `IL` is "Israel". A code that names no country stays as it is. */
export function countryName(code: string | null): string {
  if (!code) return 'No country';
  return /^[A-Z]{2}$/.test(code) && code !== 'ZZ' ? (regions.of(code) ?? code) : code;
}

/** `closed` is "Road closed". */
export function typeName(type: string | null): string {
  return type ? (TYPE_NAMES.get(type) ?? sentenceCase(type)) : 'No type';
}

/** `HAZARD_ON_ROAD_POT_HOLE` is "Pothole". */
export function subtypeName(subtype: string | null): string {
  if (!subtype) return 'No subtype';
  return (
    SUBTYPE_NAMES.get(subtype.toUpperCase()) ?? sentenceCase(subtype.replace(SUBTYPE_PREFIX, ''))
  );
}

const NAMERS = new Map([
  ['country', countryName],
  ['type', typeName],
  ['subtype', subtypeName],
  ['roadType', (roadType) => (roadType ? sentenceCase(roadType) : 'No road type')],
]);

/** A field's text as screens show it, which is also how people search and sort it. */
export function labelOf(field: string, text: string): string {
  return NAMERS.get(field)?.(text) ?? (text || `No ${field}`);
}

/** 1 is "Monday" and 7 is "Sunday". */
export function weekdayName(weekday: number): string {
  return WEEKDAYS[weekday - 1] ?? String(weekday);
}

/** 7 is "07:00". */
export function hourName(hour: number): string {
  return `${String(hour).padStart(2, '0')}:00`;
}

const dayFormat = new Intl.DateTimeFormat(LOCALE, { dateStyle: 'medium', timeZone: 'UTC' });

/** `2026-01-31` is "31 Jan 2026". */
export function dayName(day: string): string {
  const millis = Date.parse(day);
  return Number.isNaN(millis) ? day : dayFormat.format(millis);
}

/** Two calendar days, as in "1 – 7 Mar 2026". */
export function daysName(from: string, to: string): string {
  return dayFormat.formatRange(Date.parse(from), Date.parse(to));
}

const momentFormats = new Map<string, Intl.DateTimeFormat>();

function momentFormat(timeZone: string): Intl.DateTimeFormat {
  const format =
    momentFormats.get(timeZone) ??
    new Intl.DateTimeFormat(LOCALE, { dateStyle: 'medium', timeStyle: 'medium', timeZone });
  momentFormats.set(timeZone, format);
  return format;
}

/**
 * An alert's ISO 8601 time, such as "31 Jan 2026, 16:10:36".
 * Only an instant moves with the zone: a wall-clock time, a date or a clock time is shown as it is.
 */
export function timeInWords(time: string, zone: string): string {
  if (time.endsWith('Z')) return momentFormat(zone).format(Date.parse(time));
  if (time.includes('T')) return momentFormat('UTC').format(Date.parse(`${time}Z`));
  return time.includes(':') ? time.slice(0, 'hh:mm:ss'.length) : dayName(time);
}

const LEVELS = ['Free flow', 'Light', 'Moderate', 'Heavy', 'Standstill'];

/** 3 is "Heavy". */
export const levelName = (level: number): string => LEVELS[level] ?? String(level);

const DIRECTIONS = [
  'north',
  'north-east',
  'east',
  'south-east',
  'south',
  'south-west',
  'west',
  'north-west',
];

/** 90 degrees is "east". */
export const directionName = (heading: number): string =>
  DIRECTIONS[Math.round(heading / 45) % DIRECTIONS.length]!;

/** A road's cities, as in "Lima, Surco and 3 more". It is empty for a road that names none. */
export function citiesName(all: readonly string[], most = 2): string {
  const cities = all.filter(Boolean);
  const shown = cities.slice(0, cities.length > most + 1 ? most : undefined);
  const more = cities.length - shown.length;
  // A city's own name may have a comma, as in "Erie, PA".
  const list = shown.join(shown.some((city) => city.includes(',')) ? '; ' : ', ');
  return more > 0 ? `${list} and ${more} more` : list;
}
