import { ALERT_FIELD_LIST } from '../../feeds/fields/alert-fields.ts';
import type { AlertTable } from '../table/alert-table.ts';
import { jsonSection, sectionsOf, type ColumnsMeta } from './layout.ts';
import { writePart } from './part.ts';
import type { RejectedRecord, StoredTable } from './stored-table.ts';

/** Writes a table and its rejected records, with all that can name a person apart from the rest. */
export function storeTable(table: AlertTable, rejected: readonly RejectedRecord[]): StoredTable {
  const { reporter } = table;
  const nameless = { ...table, reporter: reporter && { codes: reporter.codes } };
  const names = reporter && { bytes: reporter.bytes, ends: reporter.ends };
  const rejections = rejected.map(({ file, position, reason }) => ({ file, position, reason }));
  const texts = rejected.map(({ text }) => text);
  const meta: ColumnsMeta = {
    rows: table.length,
    reporters: names ? names.ends.length - 1 : 0,
    rejected: rejected.length,
  };
  return {
    columns: writePart('columns', meta, [
      ...ALERT_FIELD_LIST.flatMap(({ name }) => sectionsOf(name, nameless[name])),
      jsonSection('rejections', rejections),
    ]),
    reporters: writePart('reporters', { count: meta.reporters }, sectionsOf('reporter', names)),
    rejected: writePart('rejected', { count: meta.rejected }, [jsonSection('texts', texts)]),
  };
}
