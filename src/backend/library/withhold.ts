import { check, type Actor } from '../../access/index.ts';
import type { ImportSummary, Summary } from '../../analysis/dataset/summary.ts';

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
 * A summary quotes no record, except by accident: a table without a header row has its first record
 * for column names. So those are left out for someone who may not see reporters.
 */
export function visibleTo<Each extends ImportSummary | Summary>(actor: Actor, summary: Each): Each {
  if (check(actor, 'reporters.view').state === 'allowed') return summary;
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
