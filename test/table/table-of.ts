import type { Alert } from '../../src/feeds/alert.ts';
import type { AlertTable } from '../../src/analysis/table/alert-table.ts';
import { packAlerts } from '../../src/analysis/table/pack-alerts.ts';
import { unpack } from '../../src/analysis/table/packed-table.ts';
import { collect } from '../../src/collection/index.ts';

/** A table of these alerts as they are: nothing is cleaned or merged. */
export function tableOf(alerts: Iterable<Alert>): AlertTable {
  return unpack(packAlerts(collect(alerts)));
}
