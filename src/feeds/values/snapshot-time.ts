import { TIME_KIND, timeKind, timeValue, type AlertTime } from './alert-time.ts';
import { momentInText, timeOf } from './moment.ts';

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
