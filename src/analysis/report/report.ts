import { buildTable } from '../import/build-table.ts';
import { packInThisThread } from '../import/import-files.ts';
import type { ImportOptions, SourceFile } from '../import/options.ts';
import type { ImportSummary } from '../import/summary.ts';
import { answerQuestions } from '../query/answers.ts';
import type { Reporter } from '../query/index.ts';

export interface UserCount {
  user: string;
  count: number;
}

/** What `milepost report --json` prints. What does not exist is `null`. */
export interface Report {
  records: ImportSummary['records'];
  averageReliability: { country: string | null; value: number | null };
  topUsers: UserCount[];
  topAccidentNotifier: UserCount | null;
  typesByCountry: { country: string | null; types: Record<string, number> }[];
  rejectedByReason: ImportSummary['rejectedByReason'];
}

export interface ReportOptions extends Pick<ImportOptions, 'settings' | 'onProgress'> {
  /** An ISO code. By default Israel where it has alerts, and otherwise the commonest country. */
  country?: string;
}

/** Reads files and answers the four questions, by the same code as the dashboard. */
export async function createReport(
  files: readonly SourceFile[],
  options: ReportOptions = {},
): Promise<{ report: Report; summary: ImportSummary }> {
  const { table, summary } = await buildTable(files, options, packInThisThread());
  const { reliability, topUsers, topAccidentReporter, typesByCountry } = answerQuestions(table);
  const country = options.country ?? reliability.defaultCountry;
  const value = reliability.countries.find((each) => each.country === country)?.average ?? null;
  const report: Report = {
    records: summary.records,
    averageReliability: { country, value },
    topUsers: topUsers.top.map(asUserCount),
    topAccidentNotifier: topAccidentReporter && asUserCount(topAccidentReporter),
    typesByCountry: typesByCountry.map(({ country, types }) => ({
      country,
      // This defines keys and never assigns them, so a type named `__proto__` is like any other.
      types: Object.fromEntries(types.map(({ type, count }) => [type, count])),
    })),
    rejectedByReason: summary.rejectedByReason,
  };
  return { report, summary };
}

function asUserCount({ name, count }: Reporter): UserCount {
  return { user: name, count };
}
