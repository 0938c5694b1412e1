import { NUMBER_COLUMNS, TEXT_COLUMNS, TIME_KIND, type AlertTable } from '../table/alert-table.ts';
import { extentOf, locatedRows } from './map/extent.ts';
import type { AlertField } from './results.ts';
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
    fields: fieldsOf(table),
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

function fieldsOf(table: AlertTable): AlertField[] {
  const columns = (['time', ...TEXT_COLUMNS, ...NUMBER_COLUMNS] as const).filter(
    (name) => table[name],
  );
  return table.position ? [...columns, 'latitude', 'longitude'] : columns;
}
