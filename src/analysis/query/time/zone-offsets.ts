import { DAY } from './calendar.ts';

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
