import type { AlertTable } from '../../src/analysis/engine/table/alert-table.ts';
import { createTablePacker } from '../../src/analysis/engine/table/table.ts';
import { encodeTexts } from '../../src/feeds/bytes/bytes.ts';
import { ALERT_FIELD_LIST, ALERT_FIELDS, type Alert } from '../../src/feeds/fields/alert-fields.ts';

function coded(list: unknown[], kind: string) {
  const values = [...new Set([undefined, ...list])];
  const codeOf = new Map(values.map((value, code) => [value, code]));
  const codes = Uint32Array.from(list, (value) => codeOf.get(value));
  return kind === 'id' ? { codes, ...encodeTexts(values.slice(1)) } : { codes, values, lasting: 1 };
}

/** A table of these alerts as they are: nothing is cleaned or merged. */
export function tableOf(source: Iterable<Alert>): AlertTable {
  const alerts = [...source];
  const degrees = (name) => Float64Array.from(alerts, (alert) => alert[name] ?? NaN);
  const columns = ALERT_FIELD_LIST.map(({ name, property, kind }) => [
    name,
    kind === 'position'
      ? { longitude: degrees('longitude'), latitude: degrees('latitude') }
      : coded(
          alerts.map((alert) => (alert[property] === '' ? undefined : alert[property])),
          kind,
        ),
  ]);
  const records = { length: alerts.length, ...Object.fromEntries(columns) };
  return createTablePacker(ALERT_FIELDS)(records, Uint32Array.from(alerts.keys()));
}
