import { exportAlerts } from '../export/export-alerts.ts';
import type { AlertTable } from '../table/alert-table.ts';
import { alertRow } from './alerts/alert-row.ts';
import { page } from './alerts/page.ts';
import { extentOf } from './map/extent.ts';
import { hotSpots } from './map/hot-spots.ts';
import { mapView } from './map/view.ts';
import { options, reporterNames } from './options.ts';
import { overview } from './overview/overview.ts';
import { profile } from './profile.ts';
import type { Queries } from './queries.ts';
import { select } from './selection/select.ts';

/** Puts questions to one table. What they work out on the way is cached for as long as it lives. */
export function queryTable(table: AlertTable): Queries {
  return {
    profile: () => profile(table),
    overview: (scope) => overview(table, scope),
    options: (query) => options(table, query),
    reporterNames: (numbers) => reporterNames(table, numbers),
    page: (query) => page(table, query),
    alert: (row) => alertRow(table, row),
    extent: (scope) => extentOf(table, select(table, scope)),
    map: (query) => mapView(table, query),
    hotSpots: (query) => hotSpots(table, query),
    export: (query) => exportAlerts(table, select(table, query), query.format),
  };
}
