import type { Clean, Origin } from '../fields/field.ts';
import type { DateOrder } from '../settings.ts';
import { clockSeconds, TIME_KIND, timeKind, timeValue, type AlertTime } from './alert-time.ts';
import { isSwappable, midnightOf, orderShownBy } from './date.ts';
import { momentInNumber, momentInText, timeOf, type Moment } from './moment.ts';
import { readCount } from './number.ts';
import { isPlaceholder, unwrap } from './text.ts';

const ISO = /^(\d{4})-(\d\d)-(\d\d)[T ](\d\d:\d\d:\d\d)(?:\.(\d{3}))?(Z| UTC|\+00(?::00)?)?$/;
const DIGITS = /^\d+$/;
const NUMERIC = /^(\d+([.,]\d+)?(e\+?\d+)?|\d{1,3}([,.\s]\d{3}){3,})$/i;
const ROUNDED = /^\d([.,]\d{1,7})?e/i;
const ORDER_IN_WORDS = { dmy: 'day first', mdy: 'month first' };

/** A Waze feed's `pubMillis`, from 1973 to 2099. */
const isEpochMillis = (value: number) => value >= 1e11 && value < 4.1e12 && Number.isInteger(value);

/** The parts that a time has, however it is written. */
export const cleanMoment: Clean<Moment> = (value, origin) => {
  const moment = momentIn(unwrap(value), origin);
  // A column such as `pub_utc_date` gives the zone that its values leave out.
  if (moment && origin.slot !== 'date' && /utc|gmt/i.test(origin.column)) moment.offset ??= 0;
  return moment;
};

export const cleanTime: Clean<AlertTime> = (value, origin) => {
  if (typeof value === 'number' && isEpochMillis(value)) return value;
  if (typeof value === 'string' && clockSeconds(value) >= 0) return value;
  const moment = cleanMoment(value, origin);
  const time = moment && timeOf(moment);
  if (moment && time === undefined) origin.notice('unreadable-time');
  return time;
};

function momentIn(value: unknown, origin: Origin): Moment | undefined {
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
  if (isPlaceholder(text)) return undefined;
  if (!NUMERIC.test(text)) return momentInText(text, orderOf(text, origin));
  if (ROUNDED.test(text)) origin.notice('rounded-time');
  return momentInNumber(
    (/^\d[.,]\d+$/.test(text) ? Number(text.replace(',', '.')) : readCount(text)) ?? NaN,
  );
}

function orderOf(text: string, { dialect, notice }: Origin): DateOrder {
  const { dateOrder, dateOrderGuessed } = dialect;
  if (dateOrder && !dateOrderGuessed) return dateOrder;
  const shown = orderShownBy(text);
  if (shown === 'dmy' || shown === 'mdy') return shown;
  const guess = dateOrder ?? 'dmy';
  if (shown && isSwappable(text)) notice('date-order', ORDER_IN_WORDS[guess]);
  return guess;
}

/** When the feed was read. A time with no zone is local, and counted as if it were UTC. */
export interface SnapshotTime {
  millis: number;
  isLocal: boolean;
}

/** A date alone usually names a day's accumulation, so only a date with a clock time will do. */
export function asSnapshotTime(time: AlertTime | undefined): SnapshotTime | undefined {
  const kind = time === undefined ? TIME_KIND.missing : timeKind(time);
  if (kind !== TIME_KIND.instant && kind !== TIME_KIND.wallClock) return undefined;
  return { millis: timeValue(time!), isLocal: kind === TIME_KIND.wallClock };
}

/** Seconds or milliseconds since 1970. Ten digits that start with 20 are a date and an hour. */
const EPOCH = /(?<!\d)(1[2-9]\d{8})(\d{3})?(?!\d)/;
const DATE = String.raw`(?<!\d)(?<year>20\d\d)(?<dash>[-_.]?)(?<month>[01]\d)\k<dash>(?<day>[0-3]\d)`;
const DATES = new RegExp(DATE, 'g');
const DATE_AND_CLOCK = new RegExp(
  String.raw`${DATE}(?<gap>[T _.-]*)(?<hours>\d\d)(?<colon>[-_:.h]?)(?<minutes>\d\d)` +
    String.raw`(?:(?:\k<colon>|m)(?<seconds>\d\d)(?:[_.:]?\d{3}|\.\d{6})?)?(?!\d)` +
    String.raw`(?<zone>[ _]?(?:Z|UTC)(?![a-z])|[+-]\d\d:?\d\d(?!\d))?`,
  'i',
);

/** The date and clock time in a file's own name. A name with two dates is that of a period. */
export function timeInName(path: string): SnapshotTime | undefined {
  const name = path.slice(path.lastIndexOf('/') + 1);
  const parts = DATE_AND_CLOCK.exec(name)?.groups;
  if (!parts) {
    const [, seconds, millis = '000'] = EPOCH.exec(name) ?? [];
    return seconds === undefined ? undefined : asSnapshotTime(Number(seconds + millis));
  }
  if (name.match(DATES)!.length > 1) return undefined;
  const { year, month, day, gap, hours, minutes, seconds = '00', zone = '' } = parts;
  // Outside ISO 8601, four digits after a hyphen are more likely a counter than an offset.
  const offset = zone.startsWith('-') && gap !== 'T' ? '' : zone.replace('_', ' ');
  const text = `${[year, month, day].join('-')} ${[hours, minutes, seconds].join(':')}${offset}`;
  return asSnapshotTime(timeOf(momentInText(text, 'dmy')));
}
