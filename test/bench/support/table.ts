import { cpus } from 'node:os';

/** A Markdown table, with the first column to the left and the figures to the right. */
export function markdownTable(header: string[], rows: string[][]): string {
  const widths = header.map((_, i) =>
    Math.max(3, ...[header, ...rows].map((row) => row[i].length)),
  );
  const rule = widths.map((width, i) => (i === 0 ? '-'.repeat(width) : ':'.padStart(width, '-')));
  const pad = (cell: string, i: number) =>
    i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]);
  return [header, rule, ...rows].map((row) => `| ${row.map(pad).join(' | ')} |`).join('\n');
}

/** What a measurement ran on. */
export function describeMachine(): string {
  return `Node ${process.versions.node} on ${cpus().length} × ${cpus()[0]?.model ?? 'unknown CPU'}`;
}
