import type { ImportSummary } from '../../analysis/import/summary.ts';

const WITHOUT_COLUMN_NAMES: Partial<Record<string, string>> = {
  'mapping-unused': 'A mapped column was not found in some files.',
  'unused-columns': 'Some columns were not used.',
  'unused-jam-columns': 'Some columns of the jams were not used.',
  'collection-time': 'Some jams were not read as snapshots, so each of them counts only once.',
  'guessed-columns': 'Some columns were recognised by their values.',
};

const withoutColumns = (settings: ImportSummary['settings']) => ({
  ...settings,
  mapping: undefined,
  snapshotColumn: undefined,
});

/**
 * A summary for someone who may not see reporters. It quotes no record, except by accident: a
 * table without a header row has its first record for column names. So those are left out.
 */
export function withoutColumnNames(summary: ImportSummary): ImportSummary {
  return {
    ...summary,
    settings: withoutColumns(summary.settings),
    fileSettings: summary.fileSettings?.map(withoutColumns),
    dialects: summary.dialects.map((dialect) => ({
      ...dialect,
      columns: [],
      mapping: {},
      prefix: undefined,
    })),
    notices: summary.notices.map((notice) => {
      const message = WITHOUT_COLUMN_NAMES[notice.code];
      return message ? { ...notice, details: [], message } : notice;
    }),
  };
}
