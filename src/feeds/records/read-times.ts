import type { Clean, NamedField, FieldTable } from '../fields/field.ts';
import type { AlertTime } from '../values/alert-time.ts';
import { midnightOf, monthAmong } from '../values/date.ts';
import { timeOf, type Moment } from '../values/moment.ts';
import { readNumber } from '../values/number.ts';
import { cleanMoment, cleanTime } from '../values/time.ts';
import type { Slots } from './slots.ts';
import { noValues, type Coded, type ValueReader, type ValueSource } from './value-reader.ts';

type Moments = (index: number) => Moment | undefined;

const cleanPart: Clean<number> = (value, { slot }) => {
  const number = readNumber(value);
  const isWord = slot === 'month' && Number.isNaN(number) && typeof value === 'string';
  return isWord ? monthAmong([value]) : number;
};

/** A time from one column, from a date beside a clock time, or from a column for each part. */
export function readTimes(
  { property, otherColumns }: NamedField<FieldTable>,
  reader: ValueReader,
  slots: Slots,
  rows: Uint32Array,
): Coded<AlertTime> | undefined {
  const own = slots.take(property);
  const has = (slot: string) => otherColumns !== undefined && slots.of(slot).length > 0;
  const dates = has('date') ? slots.take('date') : [];
  // A column such as `pubMillis` is exact, so parts beside it were worked out from it.
  const needsDate = dates.length === 0 && own.every(({ name }) => /^(time|hora|)$/.test(name));
  const hasDateParts = needsDate && has('year') && has('month') && has('day');
  // In Spanish and Portuguese, one word means both the time and the hour.
  const isHour = own[0]?.name === 'hora' && has('minute');
  const hasClockParts =
    (hasDateParts || dates.length > 0) && (isHour || (own.length === 0 && has('hour')));

  if (!hasDateParts && !hasClockParts && (own.length === 0 || dates.length === 0)) {
    const sources = [...own, ...dates];
    return sources.length > 0 ? reader.read(sources, rows, cleanTime) : undefined;
  }

  const valuesOf = <Value>(sources: readonly ValueSource[], clean: Clean<Value>, some = rows) => {
    const { codes, values } = reader.read(sources, some, clean);
    return (index: number) => values[codes[index]!];
  };
  const part = (slot: string) => valuesOf(slots.take(slot), cleanPart);
  const clocks = hasClockParts
    ? clocksOf(isHour ? valuesOf(own, cleanPart) : part('hour'), part('minute'), part('second'))
    : valuesOf(own, cleanMoment);
  return withDates(reader, rows, clocks, hasClockParts, (undated) => {
    if (!hasDateParts) return valuesOf(dates, cleanMoment, undated);
    const [year, month, day] = ['year', 'month', 'day'].map((slot) =>
      valuesOf(slots.take(slot), cleanPart, undated),
    );
    return (index) => dateOf(year!(index), month!(index), day!(index));
  });
}

function dateOf(...parts: (number | undefined)[]): Moment | undefined {
  if (parts.every((part) => part === undefined)) return undefined;
  const [year = NaN, month = NaN, day = NaN] = parts;
  return { date: midnightOf(year < 100 ? year + 2000 : year, month, day) };
}

function clocksOf(...parts: ((index: number) => number | undefined)[]): Moments {
  return (index) => {
    const [hour, minute = 0, second = 0] = parts.map((part) => part(index));
    if (hour === undefined) return undefined;
    const isValid = Math.min(hour, minute, second) >= 0 && hour < 24 && minute < 60 && second < 60;
    return { clock: isValid ? Math.round(((hour * 60 + minute) * 60 + second) * 1000) : NaN };
  };
}

/** A time that has no date of its own takes the one that `readDates` gives for its row. */
function withDates(
  reader: ValueReader,
  rows: Uint32Array,
  momentAt: Moments,
  yieldsToClock: boolean,
  readDates: (undated: Uint32Array) => Moments,
): Coded<AlertTime> {
  const dateAt = readDates(rows.filter((_, index) => momentAt(index)?.date === undefined));
  const result = noValues<AlertTime>(rows.length);
  for (let index = 0, place = 0; index < rows.length; index++) {
    let moment = momentAt(index);
    if (moment?.date === undefined) {
      const day = dateAt(place++);
      // An hour beside a whole time was worked out from it, perhaps in another zone.
      const isWhole = yieldsToClock && (Boolean(day?.clock) || day?.offset !== undefined);
      moment = moment && day && !isWhole ? { ...moment, date: day.date } : (day ?? moment);
    }
    const time = moment && timeOf(moment);
    if (time !== undefined) result.codes[index] = result.values.push(time) - 1;
    else if (moment) reader.notices.add('unreadable-time', 1);
  }
  return result;
}
