import { TIME_KIND } from '../../../feeds/values/alert-time.ts';
import { remember } from '../remember.ts';
import type { Snapshots } from '../table/tables.ts';
import { DAY } from './calendar.ts';
import { ZoneOffsets } from './local-time.ts';
import { observedTime } from './observed-time.ts';

/** The snapshots as a table of times, with the time that each stands for if there are several. */
export const snapshotTable = remember(({ millis, isLocal }: Snapshots) => {
  const kinds = new Uint8Array(millis.length).fill(
    isLocal ? TIME_KIND.wallClock : TIME_KIND.instant,
  );
  return { length: millis.length, time: { kinds, millis }, observed: observedTime(millis) };
});

/** Turns a snapshot's time, or one near it, into milliseconds on a zone's clocks. */
export function localClock({ millis, isLocal }: Snapshots, zone: string): (time: number) => number {
  if (isLocal) return (time) => time;
  const first = Math.floor(millis[0]! / DAY) - 1;
  const offsets = new ZoneOffsets(zone, first, Math.floor(millis.at(-1)! / DAY) + 2 - first);
  return (time) => time + offsets.at(time);
}
