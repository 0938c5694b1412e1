import { ALERT_FIELD_LIST } from '../../feeds/fields/alert-fields.ts';
import { JAM_FIELD_LIST } from '../../feeds/fields/jam-fields.ts';
import type { Tables } from '../table/tables.ts';
import { JAMS, jsonSection, sectionsOf, type ColumnsMeta } from './layout.ts';
import { writePart } from './part.ts';
import type { RejectedRecord, StoredTable } from './stored-table.ts';

/** Writes a dataset's tables and its rejected records, with all that can name a person apart from the rest. */
export function storeTables(
  { alerts: table, jams, snapshots }: Tables,
  rejected: readonly RejectedRecord[],
): StoredTable {
  const { reporter } = table;
  const nameless = { ...table, reporter: reporter && { codes: reporter.codes } };
  const names = reporter && { bytes: reporter.bytes, ends: reporter.ends };
  const rejections = rejected.map(({ file, position, reason }) => ({ file, position, reason }));
  const texts = rejected.map(({ text }) => text);
  const meta: ColumnsMeta = {
    rows: table.length,
    reporters: names ? names.ends.length - 1 : 0,
    rejected: rejected.length,
    jams: jams?.length,
    snapshots: snapshots
      ? { isLocal: snapshots.isLocal, areAllFiles: snapshots.areAllFiles }
      : undefined,
  };
  return {
    columns: writePart('columns', meta, [
      ...ALERT_FIELD_LIST.flatMap(({ name }) => sectionsOf(name, nameless[name])),
      ...JAM_FIELD_LIST.flatMap(({ name }) => sectionsOf(JAMS + name, jams && jams[name])),
      ...sectionsOf('snapshots', snapshots && { millis: snapshots.millis }),
      ...sectionsOf('jamRows', jams && { starts: jams.starts }),
      jsonSection('rejections', rejections),
    ]),
    reporters: writePart('reporters', { count: meta.reporters }, sectionsOf('reporter', names)),
    rejected: writePart('rejected', { count: meta.rejected }, [jsonSection('texts', texts)]),
  };
}
