// Whether a Waze feed has the FIPS country codes that Waze writes, or a tool has changed them to ISO.
import { distinctValues, valueAt, type RawColumn } from '../raw-columns.ts';
import type { CountryCodeList } from '../settings.ts';
import { FIPS_TO_ISO } from '../values/fips.ts';
import { ISO_CODES } from '../values/iso-codes.ts';
import { partsOf } from '../values/line.ts';
import { readNumber } from '../values/number.ts';
import { readPoint } from '../values/position.ts';
import type { Slots } from './slots.ts';

/**
 * West, south, east and north of the countries whose ISO code means another country in FIPS, from
 * Natural Earth. Nigeria and the Congos are left out, because that other country is next door.
 */
const BOUNDS = `
  AS:-171,-15,-169,-14 AU:112,-55,159,-10 BA:15,42,20,46 BD:88,20,93,27 BF:-6,9,3,16 BG:22,41,29,45
  BH:50,25,51,27 BM:-65,32,-64,33 BN:114,4,116,6 BO:-70,-23,-57,-9 BY:23,51,33,57 CH:5,45,11,48
  CI:-9,4,-2,11 CN:73,18,135,54 CW:-70,12,-68,13 DO:-73,17,-68,20 ES:-19,27,5,44 GA:8,-4,15,3
  GB:-9,49,2,61 GG:-3,49,-2,50 GM:-17,13,-13,14 IS:-25,63,-13,67 KR:126,33,131,39 LI:9,47,10,48
  LS:27,-31,30,-28 LT:20,53,27,57 MA:-18,21,-1,36 MC:7,43,8,44 MG:43,-26,51,-12 MN:87,41,120,53
  MO:113,22,114,23 MU:57,-21,58,-19 NE:0,11,16,24 NI:-88,10,-83,16 PA:-84,7,-77,10 PS:34,31,36,33
  RS:18,42,23,47 SC:55,-5,56,-4 SE:11,55,25,70 SG:103,1,105,2 SN:-18,12,-11,17 SZ:30,-28,33,-25
  TD:13,7,24,24 TN:7,30,12,38 TT:-62,10,-60,12 ZA:16,-35,33,-22`;

const ISO_BOUNDS = new Map(
  BOUNDS.trim()
    .split(/\s+/)
    .map((entry) => [entry.slice(0, 2), entry.slice(3).split(',').map(Number)]),
);
const RECODED = new Set(FIPS_TO_ISO.values());
const ROWS_JUDGED = 1000;
const POSITIONS_JUDGED = 10;

type PointAt = (row: number) => readonly (number | undefined)[] | undefined;

const cellOf = (slots: Slots, slot: string, row: number) => {
  const column = slots.of(slot)[0]?.column;
  return column && valueAt(column, row);
};

export const codeListOfAlerts = (slots: Slots, rows: Uint32Array) =>
  codeListOf(slots.of('country')[0]?.column, rows, (row) =>
    slots.of('latitude').length > 0
      ? ['longitude', 'latitude'].map((slot) => readNumber(cellOf(slots, slot, row) ?? undefined))
      : readPoint(cellOf(slots, 'position', row)),
  );

export const codeListOfJams = (slots: Slots, rows: Uint32Array) =>
  codeListOf(slots.of('country')[0]?.column, rows, (row) =>
    readPoint(partsOf(cellOf(slots, 'line', row) ?? cellOf(slots, 'geometry', row))?.[0]?.[0]),
  );

function codeListOf(
  column: RawColumn | undefined,
  all: Uint32Array,
  pointAt: PointAt,
): CountryCodeList {
  if (!column) return 'fips';
  const rows = all.subarray(0, ROWS_JUDGED);
  const codes = distinctValues(column, rows).filter((value) => typeof value === 'string');
  if (codes.some((code) => FIPS_TO_ISO.has(code) && !ISO_CODES.has(code))) return 'fips';
  // Waze's own feeds write IL among their FIPS codes, so it shows nothing.
  const isIsoOnly = (code: string) => code !== 'IL' && RECODED.has(code) && !FIPS_TO_ISO.has(code);
  if (codes.some(isIsoOnly)) return 'iso';
  return codes.some((code) => ISO_BOUNDS.has(code)) && liesInIsoCountries(column, rows, pointAt)
    ? 'iso'
    : 'fips';
}

function liesInIsoCountries(column: RawColumn, rows: Uint32Array, pointAt: PointAt): boolean {
  const votes: boolean[] = [];
  for (const row of rows) {
    const [west, south = 0, east = 0, north = 0] =
      ISO_BOUNDS.get(valueAt(column, row) as string) ?? [];
    if (west === undefined) continue;
    const [x = NaN, y = NaN] = pointAt(row) ?? [];
    if (Number.isNaN(x + y)) continue;
    if (votes.push(x >= west && x <= east && y >= south && y <= north) === POSITIONS_JUDGED) break;
  }
  return votes.filter(Boolean).length > votes.length / 2;
}
