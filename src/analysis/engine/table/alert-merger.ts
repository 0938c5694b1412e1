import type { Texts } from '../../../feeds/bytes/bytes.ts';
import { ALERT_FIELDS } from '../../../feeds/fields/alert-fields.ts';
import type { AlertTable, ColumnName } from './alert-table.ts';
import { allocateCodes, gatherCodes, type Codes, type ColumnJoiner } from './column.ts';
import { missingAs } from './table-joiner.ts';
import { createTable, kindOf, takeRows } from './table.ts';
import type { Snapshots } from './tables.ts';

/**
 * Merges tables of alerts whose rows' places are known, each field by its own rule. They all
 * number their reporters alike, by the same names.
 */
export class AlertMerger {
  readonly #joiners = new Map<ColumnName, ColumnJoiner<object>>();
  readonly #mostRows: number;
  readonly #names: Texts | null;
  #reporters: Codes | undefined;

  constructor(columns: readonly ColumnName[], mostRows: number, names: Texts | null) {
    this.#mostRows = mostRows;
    this.#names = names;
    for (const name of columns) {
      if (name !== 'reporter')
        this.#joiners.set(name, kindOf(ALERT_FIELDS[name]).createJoiner(ALERT_FIELDS[name]));
    }
  }

  add(table: AlertTable, rows: Uint32Array): void {
    const placement = { rows, length: this.#mostRows, packer: '' };
    for (const [name, joiner] of this.#joiners) {
      const column = table[name];
      if (column) joiner.append(column, placement);
    }
    const { ifMissing } = ALERT_FIELDS.sightings;
    if (table.id)
      this.#joiners
        .get('sightings')
        ?.append(missingAs(ifMissing, table.sightings, table.id), placement);
    if (!table.reporter || !this.#names) return;
    const held = (this.#reporters ??= allocateCodes(this.#mostRows, this.#names.ends.length - 1));
    const { codes } = table.reporter;
    for (let index = 0; index < rows.length; index++) held[rows[index]!] ||= codes[index]!;
  }

  finish(length: number): AlertTable {
    const table = createTable(
      ALERT_FIELDS,
      length,
      (name) => this.#joiners.get(name)?.finish(length) ?? null,
    );
    const codes = this.#reporters?.subarray(0, length);
    return { ...table, reporter: codes && this.#names ? { ...this.#names, codes } : null };
  }
}

/** Whether each alert was still there at the end. That changes as days are added, so it is derived. */
export function withLastSnapshot(table: AlertTable, snapshots: Snapshots | null): AlertTable {
  if (!snapshots || !table.lastSeen) return table;
  const end = snapshots.millis.at(-1)!;
  const { millis } = table.lastSeen;
  const codes = new Uint8Array(millis.length);
  for (let row = 0; row < codes.length; row++)
    codes[row] = millis[row]! >= end ? 2 : +(millis[row]! < end);
  return { ...table, inLastSnapshot: { codes, values: Float64Array.of(NaN, 0, 1) } };
}

/** Some rows, as a table that holds nothing else. Reporters keep their numbers. */
export function takeAlerts(table: AlertTable, rows: Uint32Array): AlertTable {
  const codes = table.reporter && gatherCodes(table.reporter.codes, rows);
  return {
    ...takeRows(ALERT_FIELDS, { ...table, reporter: null }, rows),
    reporter: table.reporter && codes?.some(Boolean) ? { ...table.reporter, codes } : null,
  };
}
