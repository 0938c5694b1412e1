// Tables with a row for each snapshot, whose cells hold whole lists of alerts and jams as text.
import type { Chunks } from '../bytes/source.ts';
import { namesAnAlert, namesAnIrregularity } from '../fields/names.ts';
import { isObject } from '../raw-columns.ts';
import type { FormatName } from '../settings.ts';
import type { Batch } from '../types.ts';
import { isPlaceholder } from '../values/text.ts';
import { recordText } from './batch-builder.ts';
import { Broken, type Format } from './format.ts';
import { tryParse } from './json/json.ts';

const PART = /^(alerts|jams|irregularities)$/i;
const TIME = /^(start|end)_?time_?millis$/i;
const WHOLE_SNAPSHOT = /^\s*\{[^]*['"](alerts|jams)['"]\s*:\s*\[/;

const PART_IN_JSON = /"(alerts|jams)"\s*:\s*"\s*[[{]/i;
const SNAPSHOT_IN_CELL = /(^|[,;\t|])"?\{[^[\n]{0,500}['"](alerts|jams)['"]+\s*:\s*\[/m;
const OBJECT_IN_CELL = /(^|[,;\t|])"?\[?\s*\{\s*['"]/m;

export function hasSnapshotsInCells(format: FormatName, opening: string): boolean {
  if (format !== 'csv') return format === 'json' && PART_IN_JSON.test(opening);
  const names = opening
    .split(/[\r\n]/, 1)[0]!
    .split(/[,;\t|]/)
    .map((name) => name.replace(/["\s]/g, ''));
  const header = Object.fromEntries(names.map((name) => [name, '']));
  if (namesAnAlert(header) || namesAnIrregularity(header)) return false;
  return (
    SNAPSHOT_IN_CELL.test(opening) ||
    (names.some((name) => PART.test(name)) && OBJECT_IN_CELL.test(opening))
  );
}

const PYTHON_TOKEN =
  /u?'([^'\\]*(?:\\.[^'\\]*)*)'|u?"([^"\\]*(?:\\.[^"\\]*)*)"|\b(?:True|False|None|nan)\b/g;
const PYTHON_WORDS: Record<string, string> = { True: 'true', False: 'false' };

/** Python has escapes that JSON lacks. */
const asJsonText = (text: string) =>
  text.replace(
    /\\(?:x(\w\w)|U(\w{8})|(.))|"/g,
    (all, byte?: string, wide?: string, other?: string) => {
      if (byte ?? wide)
        return JSON.stringify(
          String.fromCodePoint(parseInt((byte ?? wide)!, 16) % 0x110000 || 0),
        ).slice(1, -1);
      return all === '"' ? '\\"' : other === "'" ? "'" : all;
    },
  );

/** JSON, or a list or a dictionary as Python prints it. */
function parseCell(text: string): unknown {
  const parsed = tryParse(text);
  if (!(parsed instanceof Broken)) return parsed;
  return tryParse(
    text.replace(PYTHON_TOKEN, (word, single?: string, double?: string) => {
      const inner = single ?? double;
      return inner === undefined ? (PYTHON_WORDS[word] ?? 'null') : `"${asJsonText(inner)}"`;
    }),
  );
}

/** A row as a snapshot. Its other cells go with each record, under `row`, so that they can be used. */
function snapshotOf(cells: Record<string, unknown>): Record<string, unknown> | undefined {
  let parts: Record<string, unknown> = {};
  const row: Record<string, unknown> = {};
  for (const [name, cell] of Object.entries(cells)) {
    const text = typeof cell === 'string' ? cell.trim() : undefined;
    if (cell === null || (text !== undefined && isPlaceholder(text))) continue;
    const isWhole = text !== undefined && !PART.test(name) && WHOLE_SNAPSHOT.test(text);
    const value = text && (isWhole || PART.test(name)) ? parseCell(text) : cell;
    if (value instanceof Broken) return undefined;
    if (isWhole) parts = { ...parts, ...(value as object) };
    else if (PART.test(name)) parts[name.toLowerCase()] = value;
    else if (TIME.test(name)) parts[name.replaceAll('_', '')] = value;
    else if (name !== '') row[name] = value;
  }
  const withRow = (records: unknown) =>
    [records ?? []].flat().map((record) => (isObject(record) ? { ...record, row } : record));
  const { alerts, jams, ...rest } = parts;
  return { alerts: withRow(alerts), jams: withRow(jams), ...rest };
}

/** The rows as JSON Lines. One that cannot be parsed is passed on as text, to be rejected. */
export async function* snapshotsAsLines(
  batches: AsyncIterable<{ batch: Batch }>,
  format: Format,
): Chunks {
  for await (const { batch } of batches) {
    for (const [index, parsed] of format.parse(batch).entries()) {
      if (!parsed) continue;
      const cells = Array.isArray(parsed)
        ? Object.fromEntries(batch.header!.columns.map((name, at) => [name, parsed[at] ?? '']))
        : parsed;
      const snapshot = cells instanceof Broken ? undefined : snapshotOf(cells);
      yield new TextEncoder().encode(
        `${JSON.stringify(snapshot ?? { alerts: [recordText(batch, index)] })}\n`,
      );
    }
  }
}
