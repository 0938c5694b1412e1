import type { Alert } from '../../feeds/alert.ts';
import type { AlertTable } from './alert-table.ts';
import { packAlerts } from './pack-alerts.ts';
import { unpack } from './packed-table.ts';

/** A table of these alerts as they are: nothing is cleaned or merged. */
export function tableOf(alerts: Iterable<Alert>): AlertTable {
  return unpack(packAlerts(alerts));
}
