import { countryName } from '../words.ts';
import type { Report } from './report.ts';

const number = new Intl.NumberFormat('en', { maximumFractionDigits: 2 });

/** A report for people to read. The lines hold users' text as it is, control characters too. */
export function reportLines(report: Report): string[] {
  const sections = [records, reliability, accidents, types, users];
  return sections.flatMap((section) => ['', ...section(report)]).slice(1);
}

function records({ records, rejectedByReason }: Report): string[] {
  const reasons = rejectedByReason.map(({ reason, count }) => `${reason}: ${number.format(count)}`);
  return [
    'Records',
    ...countedLines([
      [records.read, 'read'],
      [records.rejected, reasons.length > 0 ? `rejected (${reasons.join('; ')})` : 'rejected'],
      [records.merged, 'merged as repeats'],
      [records.kept, 'kept'],
      [records.typeCompleted, 'of those had no type, and count as "other"'],
    ]),
  ];
}

function reliability({ averageReliability: { country, value } }: Report): string[] {
  if (country === null) return ['Average reliability', '  No alert has a country.'];
  return [
    `Average reliability in ${countryName(country)}`,
    `  ${value === null ? 'No alert there has a reliability.' : number.format(value)}`,
  ];
}

function accidents({ topAccidentNotifier: top }: Report): string[] {
  return [
    'Top accident reporter',
    ...(top ? countedLines([[top.count, top.user]]) : ['  No accident names its reporter.']),
  ];
}

function types({ typesByCountry }: Report): string[] {
  const lines = typesByCountry.map(({ country, types }) => {
    const counts = Object.entries(types).map(([type, count]) => `${number.format(count)} ${type}`);
    return `  ${countryName(country)}: ${counts.join(', ')}`;
  });
  return ['Alert types by country', ...(lines.length > 0 ? lines : ['  There are no alerts.'])];
}

function users({ topUsers }: Report): string[] {
  const lines = countedLines(topUsers.map(({ user, count }) => [count, user]));
  return ['Top users', ...(lines.length > 0 ? lines : ['  No alert names its reporter.'])];
}

/** The count comes first, so that names of any width or direction leave the column straight. */
function countedLines(rows: [count: number, text: string][]): string[] {
  const width = Math.max(...rows.map(([count]) => number.format(count).length));
  return rows.map(([count, text]) => `  ${number.format(count).padStart(width)}  ${text}`);
}
