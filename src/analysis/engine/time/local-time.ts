import { TIME_KIND } from '../../../feeds/values/alert-time.ts';
import { allocateCodes } from '../table/column.ts';
import type { TimeColumn } from '../table/time-column.ts';
import { blankColumn, type Coded, type With } from '../columns/coded.ts';
import { RecentCache, remember } from '../remember.ts';
import { DAY, HOUR, weekdayOf } from './calendar.ts';

export type Timed = With<'time', TimeColumn>;

export interface Days extends Coded {
  /** A code stands for the day `origin + code`, and 0 for no date. */
  readonly origin: number;
}

/** Each row's day and its slot in the week, on the clocks of one zone. */
export interface LocalTime {
  readonly days: Days;
  /** A weekday and an hour, either of which may be missing. */
  readonly slots: Coded;
}

const SLOTS_PER_DAY = 25;
const LAST_SLOT = 8 * SLOTS_PER_DAY - 1;
const ZONES_KEPT = 2;

export function weekdayOfSlot(slot: number): number | null {
  return Math.floor(slot / SLOTS_PER_DAY) || null;
}

export function hourOfSlot(slot: number): number | null {
  return slot % SLOTS_PER_DAY === 0 ? null : (slot % SLOTS_PER_DAY) - 1;
}

const zonesOf = remember<Timed, RecentCache<LocalTime>>(() => new RecentCache(ZONES_KEPT));

export function localTime(table: Timed, zone: string): LocalTime {
  return zonesOf(table).get(zone, () => {
    if (table.time) return readClocks(table.time, zone);
    const blank = blankColumn(table);
    return { days: { codes: blank.codes, size: 0, origin: 0 }, slots: blank };
  });
}

/** The days that the dated rows can fall on, in any zone. */
const spanOf = remember(({ kinds, millis }: TimeColumn) => {
  let first = Infinity;
  let last = -Infinity;
  for (let row = 0; row < kinds.length; row++) {
    if (kinds[row] === TIME_KIND.missing || kinds[row] === TIME_KIND.clock) continue;
    if (millis[row]! < first) first = millis[row]!;
    if (millis[row]! > last) last = millis[row]!;
  }
  if (first > last) return { origin: 0, size: 0 };
  const origin = Math.floor(first / DAY) - 2;
  return { origin, size: Math.floor(last / DAY) + 1 - origin };
});

function readClocks(time: TimeColumn, zone: string): LocalTime {
  const { kinds, millis } = time;
  const { origin, size } = spanOf(time);
  const offsets = new ZoneOffsets(zone, origin, size + 1);
  const weekdays = Uint8Array.from({ length: size + 1 }, (_, code) => weekdayOf(origin + code));
  const days = allocateCodes(kinds.length, size);
  const slots = new Uint8Array(kinds.length);

  for (let row = 0; row < kinds.length; row++) {
    const kind = kinds[row];
    if (kind === TIME_KIND.missing) continue;
    if (kind === TIME_KIND.clock) {
      slots[row] = Math.floor(millis[row]! / HOUR) + 1;
      continue;
    }
    const local =
      kind === TIME_KIND.instant ? millis[row]! + offsets.at(millis[row]!) : millis[row]!;
    const day = Math.floor(local / DAY);
    const slot = kind === TIME_KIND.date ? 0 : Math.floor((local - day * DAY) / HOUR) + 1;
    days[row] = day - origin;
    slots[row] = slot + weekdays[day - origin]! * SLOTS_PER_DAY;
  }
  return { days: { codes: days, size, origin }, slots: { codes: slots, size: LAST_SLOT } };
}

const OFFSET = /GMT(?:([+−-])(\d+):(\d+)(?::(\d+))?)?/;

/**
 * A zone's offset from UTC at any instant of a span of days. Asking `Intl` takes microseconds, too
 * long for every row, so it is asked about the two ends of each day that occurs, and about the
 * moment of the change on the few days when they differ.
 */
export class ZoneOffsets {
  readonly #format: Intl.DateTimeFormat;
  readonly #firstDay: number;
  /** For each UTC day: when its offset changes (`NaN` until known), and the offset on either side. */
  readonly #changes: Float64Array;
  readonly #before: Int32Array;
  readonly #after: Int32Array;

  constructor(timeZone: string, firstDay: number, days: number) {
    this.#format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
    this.#firstDay = firstDay;
    this.#changes = new Float64Array(days).fill(NaN);
    this.#before = new Int32Array(days);
    this.#after = new Int32Array(days);
  }

  /** In milliseconds. */
  at(instant: number): number {
    const index = Math.floor(instant / DAY) - this.#firstDay;
    if (Number.isNaN(this.#changes[index])) this.#learn(index);
    return instant < this.#changes[index]! ? this.#before[index]! : this.#after[index]!;
  }

  #learn(index: number): void {
    let early = (this.#firstDay + index) * DAY;
    let late = early + DAY;
    const before = this.#ask(early);
    const after = this.#ask(late);
    while (before !== after && late - early > 1) {
      const middle = Math.floor((early + late) / 2);
      if (this.#ask(middle) === before) early = middle;
      else late = middle;
    }
    this.#changes[index] = late;
    this.#before[index] = before;
    this.#after[index] = after;
  }

  #ask(instant: number): number {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      OFFSET.exec(this.#format.format(instant)) ?? [];
    const size = (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * 1000;
    return sign === '+' ? size : -size;
  }
}
