import { concat, skipSpace, utf8 } from '../../bytes/bytes.ts';
import type { Chunks } from '../../bytes/source.ts';
import { LIMITS } from '../../limits.ts';
import { findAlerts } from './find-alerts.ts';
import { tryParse } from './json.ts';
import { scanObject, UNFINISHED, WRAPPER } from './scan-object.ts';
import { OPEN_OBJECT } from './syntax.ts';

const LINES_IN_CHUNK = 1000;

const LIST_OF_ALERTS = /"alerts"\s*:\s*\[/;
const ROWS_OR_KEYED_ALERTS = /"(data|rows)"\s*:\s*\[\s*\[|"alerts"\s*:\s*\{\s*"[^"]*"\s*:\s*\{/;
const HEADER_ROW_OR_STRING = /^\s*(\[\s*\[\s*"|")/;

/** Whether a file opens as one value in which the cutter would find no alerts, or only one. */
export function mayNeedRearranging(opening: string, bytes: Uint8Array): boolean {
  const start = skipSpace(bytes, 0);
  if (bytes[start] !== OPEN_OBJECT) return HEADER_ROW_OR_STRING.test(opening);
  if (LIST_OF_ALERTS.test(opening)) return false;
  const end = scanObject(bytes, start, 0, false);
  if (end === WRAPPER) return ROWS_OR_KEYED_ALERTS.test(opening);
  return end === UNFINISHED || (end > 0 && skipSpace(bytes, end) === bytes.length);
}

function linesIn(chunks: Uint8Array[]): string[] {
  try {
    return findAlerts(tryParse(utf8(concat(chunks)))).map((alert) => `${JSON.stringify(alert)}\n`);
  } catch (error) {
    // The stack ran out on deep nesting, which the cutter will refuse by name.
    if (error instanceof RangeError) return [];
    throw error;
  }
}

/**
 * The alerts of a JSON document as JSON Lines. It has to be held whole, as a table by column has no
 * first record until its end. What is too large, broken or without alerts passes through unchanged.
 */
export async function* rearranged(chunks: Chunks): Chunks {
  const held: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of chunks) {
      held.push(chunk.slice());
      size += chunk.length;
      if (size > LIMITS.rearrangedBytes) yield* held.splice(0);
    }
  } catch (error) {
    yield* held;
    throw error;
  }
  const lines = linesIn(held);
  if (lines.length === 0) yield* held;
  for (let start = 0; start < lines.length; start += LINES_IN_CHUNK) {
    yield new TextEncoder().encode(lines.slice(start, start + LINES_IN_CHUNK).join(''));
  }
}
