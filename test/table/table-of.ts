import type { AlertTable } from '../../src/analysis/table/alert-table.ts';
import { packTable } from '../../src/analysis/table/table.ts';
import { ALERT_FIELD_LIST, ALERT_FIELDS, type Alert } from '../../src/feeds/fields/alert-fields.ts';

function coded(list: unknown[]) {
  const codeOf = new Map([...new Set([undefined, ...list])].map((value, code) => [value, code]));
  return {
    codes: Uint32Array.from(list, (value) => codeOf.get(value)),
    values: [...codeOf.keys()],
  };
}

/** A table of these alerts as they are: nothing is cleaned or merged. */
export function tableOf(source: Iterable<Alert>): AlertTable {
  const alerts = [...source];
  const degrees = (name) => Float64Array.from(alerts, (alert) => alert[name] ?? NaN);
  const columns = ALERT_FIELD_LIST.map(({ name, property, kind }) => [
    name,
    kind === 'position'
      ? { longitude: degrees('longitude'), latitude: degrees('latitude') }
      : coded(alerts.map((alert) => (alert[property] === '' ? undefined : alert[property]))),
  ]);
  const records = { length: alerts.length, ...Object.fromEntries(columns) };
  return packTable(ALERT_FIELDS, records, Uint32Array.from(alerts.keys()));
}
