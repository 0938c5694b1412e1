import { TIME_KIND } from '../../feeds/values/alert-time.ts';
import { CELLS, type AlertTable } from '../table/alert-table.ts';
import { extentOf, locatedRows } from './map/extent.ts';
import { allRows } from './selection/select.ts';
import type { Profile } from './summaries.ts';
import { periodOf } from './time/calendar.ts';
import { countByDay, spanOfDays } from './time/day-counts.ts';
import { defaultZone } from './time/default-zone.ts';
import { localTime } from './time/local-time.ts';

export async function profile(table: AlertTable): Promise<Profile> {
  const zone = await defaultZone(table);
  const days = spanOfDays(countByDay(allRows(table), localTime(table, zone).days));
  const has = (kind: number) => table.time?.kinds.includes(kind) ?? false;
  const instants = has(TIME_KIND.instant);

  return {
    total: table.length,
    fields: CELLS.filter(({ column }) => table[column]).map(({ name }) => name),
    time: {
      dates: days !== null,
      hours: instants || has(TIME_KIND.wallClock) || has(TIME_KIND.clock),
      instants,
    },
    days: days && periodOf(days),
    bounds: extentOf(table, locatedRows(table)),
    defaultZone: zone,
  };
}
