import { clockSeconds } from '../alert-time.ts';
import type { AlertTime } from '../alert.ts';
import type { Findings } from '../records/findings.ts';
import type { DateOrder } from '../settings.ts';
import { isSwappable, midnightOf, orderShownBy } from './date.ts';
import { momentInNumber, momentInText, timeOf, type Moment } from './moment.ts';
import { readCount } from './number.ts';
import { isLacking, unwrap } from './text.ts';

const ISO = /^(\d{4})-(\d\d)-(\d\d)[T ](\d\d:\d\d:\d\d)(?:\.(\d{3}))?(Z| UTC|\+00(?::00)?)?$/;
const DIGITS = /^\d+$/;
const NUMERIC = /^(\d+([.,]\d+)?(e\+?\d+)?|\d{1,3}([,.\s]\d{3}){3,})$/i;
const ROUNDED = /^\d([.,]\d{1,7})?e/i;
const ORDER_IN_WORDS = { dmy: 'day first', mdy: 'month first' };

/** A Waze feed's `pubMillis`, from 1973 to 2099. */
const isEpochMillis = (value: number) => value >= 1e11 && value < 4.1e12 && Number.isInteger(value);

/** Reads the times of one file, however they are written. */
export class TimeReader {
  readonly #settled: DateOrder | undefined;
  readonly #guessed: DateOrder;
  readonly #findings: Findings;
  #column: string | undefined;
  #columnIsUtc = false;

  /** `guessed` is the order to take for a date that could be either, when none is `settled`. */
  constructor(settled: DateOrder | undefined, guessed: DateOrder | undefined, findings: Findings) {
    this.#settled = settled;
    this.#guessed = guessed ?? 'dmy';
    this.#findings = findings;
  }

  /** `date` is the value of a column of dates, and `column` the name that `time` stood under. */
  read(time: unknown, date: unknown, column: string | undefined): AlertTime | undefined {
    if (typeof time === 'number' && isEpochMillis(time)) return time;
    if (date === undefined) {
      if (time === undefined) return undefined;
      if (typeof time === 'string' && clockSeconds(time) >= 0) return time;
    }
    let moment = this.#momentIn(time);
    // A column such as `pub_utc_date` gives the zone that its values leave out.
    if (moment && this.#isUtc(column)) moment.offset ??= 0;
    if (moment?.date === undefined) {
      const day = this.#momentIn(date);
      moment = moment && day ? { ...moment, date: day.date } : (moment ?? day);
    }
    if (!moment) return undefined;
    const result = timeOf(moment);
    if (result === undefined) this.#findings.add('unreadable-time');
    return result;
  }

  #momentIn(wrapped: unknown): Moment | undefined {
    const value = unwrap(wrapped);
    if (value === undefined) return undefined;
    if (typeof value === 'number') return momentInNumber(value);
    if (typeof value !== 'string') return { date: NaN };
    const text = value.trim();
    if (DIGITS.test(text)) return momentInNumber(Number(text));
    const iso = ISO.exec(text);
    if (iso) {
      return {
        date: midnightOf(Number(iso[1]), Number(iso[2]), Number(iso[3])),
        clock: clockSeconds(iso[4]!) * 1000 + Number(iso[5] ?? 0),
        offset: iso[6] === undefined ? undefined : 0,
      };
    }
    if (isLacking(text)) return undefined;
    if (!NUMERIC.test(text)) return momentInText(text, this.#orderOf(text));
    if (ROUNDED.test(text)) this.#findings.add('rounded-time');
    return momentInNumber(
      (/^\d[.,]\d+$/.test(text) ? Number(text.replace(',', '.')) : readCount(text)) ?? NaN,
    );
  }

  #orderOf(text: string): DateOrder {
    if (this.#settled) return this.#settled;
    const shown = orderShownBy(text);
    if (shown === 'dmy' || shown === 'mdy') return shown;
    if (shown && isSwappable(text)) this.#findings.add('date-order', ORDER_IN_WORDS[this.#guessed]);
    return this.#guessed;
  }

  #isUtc(column: string | undefined): boolean {
    if (column !== this.#column)
      [this.#column, this.#columnIsUtc] = [column, /utc|gmt/i.test(column ?? '')];
    return this.#columnIsUtc;
  }
}
