import {
  LOOSEST_INCIDENT_RULE,
  perTextDimension,
  TEXT_DIMENSIONS,
  type Bounds,
  type Filter,
  type IncidentRule,
} from './filter.ts';
import { isKnownZone } from './time/calendar.ts';

/** A URL's query: a parameter given more than once is a list. */
export type Search = Partial<Record<string, string | string[]>>;

const all = (value: Search[string]) => [...new Set([value ?? []].flat())];
const first = (value: Search[string]) => all(value)[0];
const unlessEmpty = <T>(list: T[]) => (list.length > 0 ? list : undefined);

/** `street` is `notStreet`. */
const negated = (name: string) => `not${name.charAt(0).toUpperCase()}${name.slice(1)}`;

function numberIn(text: string | undefined): number | undefined {
  const value = text?.trim() ? Number(text) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

function wholeNumbers(value: Search[string], min: number, max: number) {
  const numbers = all(value).flatMap((text) => numberIn(text) ?? []);
  return unlessEmpty(
    [...new Set(numbers)].filter((n) => Number.isInteger(n) && n >= min && n <= max),
  );
}

export function dayIn(text = ''): string | undefined {
  const millis = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : NaN;
  // Date.parse rolls 30 February over into March.
  return !Number.isNaN(millis) && new Date(millis).toISOString().startsWith(text)
    ? text
    : undefined;
}

function areaIn(text = ''): Bounds | undefined {
  const [west = NaN, south = NaN, east = NaN, north = NaN] = text.split(',').map(numberIn);
  const onEarth = Math.abs(west) <= 180 && Math.abs(east) <= 180 && south >= -90 && north <= 90;
  return onEarth && south <= north ? { west, south, east, north } : undefined;
}

function ruleIn(text = ''): IncidentRule | undefined {
  const [metres = NaN, minutes = NaN] = text.split(',').map(numberIn);
  const isInRange =
    metres <= LOOSEST_INCIDENT_RULE.metres && minutes <= LOOSEST_INCIDENT_RULE.minutes;
  return isInRange && Math.min(metres, minutes) >= 1 ? { metres, minutes } : undefined;
}

/** The entries that have a value, or nothing when there are none. */
function present<T extends object>(record: T): T | undefined {
  const entries = Object.entries(record).filter(([, value]) => value !== undefined);
  return entries.length > 0 ? (Object.fromEntries(entries) as T) : undefined;
}

/** Anyone can edit a URL, so whatever makes no sense is skipped. */
export function filterFromSearch(search: Search): Filter {
  const filter = present<Filter>({
    ...perTextDimension((dimension) => unlessEmpty(all(search[dimension]))),
    reporter: wholeNumbers(search.reporter, 1, Number.MAX_SAFE_INTEGER),
    road: unlessEmpty(all(search.road)),
    except: present({
      ...perTextDimension((dimension) => unlessEmpty(all(search[negated(dimension)]))),
      reporter: wholeNumbers(search.notReporter, 1, Number.MAX_SAFE_INTEGER),
    }),
    reliability: present({
      min: numberIn(first(search.minReliability)),
      max: numberIn(first(search.maxReliability)),
    }),
    dates: present({ from: dayIn(first(search.from)), to: dayIn(first(search.to)) }),
    weekday: wholeNumbers(search.weekday, 1, 7),
    hour: wholeNumbers(search.hour, 0, 23),
    area: areaIn(first(search.area)),
    inArea: unlessEmpty(all(search.inArea)),
    incidents: ruleIn(first(search.incidents)),
    level: wholeNumbers(search.level, 0, 4),
    text: first(search.q)?.trim() ? first(search.q) : undefined,
  });
  return filter ?? {};
}

/** Names every parameter of the filter, so that laying it over a query also clears the unused. */
export function searchFromFilter(filter: Filter): Search {
  const { area } = filter;
  return {
    ...perTextDimension((dimension) => filter[dimension]),
    reporter: filter.reporter?.map(String),
    road: filter.road,
    ...Object.fromEntries(TEXT_DIMENSIONS.map((name) => [negated(name), filter.except?.[name]])),
    notReporter: filter.except?.reporter?.map(String),
    minReliability: filter.reliability?.min?.toString(),
    maxReliability: filter.reliability?.max?.toString(),
    from: filter.dates?.from,
    to: filter.dates?.to,
    weekday: filter.weekday?.map(String),
    hour: filter.hour?.map(String),
    area: area && [area.west, area.south, area.east, area.north].join(),
    inArea: filter.inArea,
    incidents: filter.incidents && [filter.incidents.metres, filter.incidents.minutes].join(),
    level: filter.level?.map(String),
    q: filter.text === '' ? undefined : filter.text,
  };
}

export function zoneFromSearch(search: Search): string | undefined {
  return all(search.zone).find(isKnownZone);
}

/** Plain parameters, and not JSON, so that people and other programs can read and write them. */
export function parseSearch(query: string): Search {
  const params = new URLSearchParams(query);
  return Object.fromEntries(
    [...new Set(params.keys())].map((name) => {
      const values = params.getAll(name);
      return [name, values.length === 1 ? values[0] : values];
    }),
  );
}

export function stringifySearch(search: Search): string {
  const pairs = Object.entries(search).flatMap(([name, value]) =>
    [value ?? []].flat().map((each): [string, string] => [name, each]),
  );
  return pairs.length > 0 ? `?${String(new URLSearchParams(pairs))}` : '';
}

/** What is wrong with a filter that someone has written. The message is fit to show. */
export class FilterError extends Error {
  override readonly name = 'FilterError';
}

/**
 * Reads a filter that is written as in the dashboard's address, or a whole such address. Unlike
 * the dashboard, it skips nothing that it cannot use.
 *
 * @throws {FilterError}
 */
export function readFilter(text: string): { filter: Filter; zone?: string } {
  const address = /^(?:[a-z][a-z\d+.-]*:\/\/[^#]*)?#?\/datasets\/[^?]*/i.exec(text.trim());
  const search = parseSearch(text.trim().slice(address?.[0].length));
  const names = [...Object.keys(searchFromFilter({})), 'zone'];
  for (const [name, value] of Object.entries(search)) {
    if (VIEW_PARAMETERS.includes(name)) continue;
    if (!names.includes(name))
      throw new FilterError(`A filter has no "${name}". It can have ${names.join(', ')}.`);
    const isRead = (one: Search) => zoneFromSearch(one) ?? Object.keys(filterFromSearch(one))[0];
    const invalid = all(value).find(
      (each) => !isRead({ [name]: each }) && (name !== 'q' || each.trim()),
    );
    if (invalid !== undefined) throw new FilterError(`"${invalid}" is not a valid ${name}.`);
    const takesList = Array.isArray(searchFromFilter(filterFromSearch({ [name]: value }))[name]);
    if (!takesList && all(value).length > 1)
      throw new FilterError(`A filter takes only one ${name}.`);
  }
  const filter = filterFromSearch(search);
  const { from = '', to = from } = filter.dates ?? {};
  if (from > to) throw new FilterError(`The filter's dates end before they start.`);
  return { filter, zone: zoneFromSearch(search) };
}

/** What an address says about a tab's view, beside its filter. */
const VIEW_PARAMETERS = [
  ...['reliabilityIn', 'weekAs', 'layers', 'colour', 'step', 'at', 'radius', 'spotsIn', 'position'],
  ...['set', 'shade', 'measure', 'before', 'after', 'control', 'sort', 'order'],
];
