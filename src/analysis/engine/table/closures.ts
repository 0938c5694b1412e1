import type { NumberColumn } from './number-column.ts';
import type { JamTable } from './tables.ts';

/** Feeds of 2014 write the second for a closed road. */
const DELAYS_OF_CLOSURES = [-1, 99_995];
const BLOCKED_LEVEL = 5;

/** A 1 for each jam that is a closed road, and so no part of any figure of congestion. */
export function flagClosures({ length, delay, level, blocked }: JamTable): Uint8Array {
  const flags = new Uint8Array(length);
  flagRows(flags, delay, (seconds) => DELAYS_OF_CLOSURES.includes(seconds));
  flagRows(flags, level, (value) => value === BLOCKED_LEVEL);
  flagRows(flags, blocked, (value) => value === 1);
  return flags;
}

function flagRows(
  flags: Uint8Array,
  column: NumberColumn | null,
  test: (value: number) => boolean,
) {
  if (!column) return;
  const { codes } = column;
  const byCode = Uint8Array.from(column.values, (value) => +test(value));
  for (let row = 0; row < flags.length; row++) flags[row]! |= byCode[codes[row]!]!;
}
