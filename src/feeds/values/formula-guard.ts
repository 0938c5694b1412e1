// Exports put an apostrophe before text that a spreadsheet would run, and reading takes it away.

const SIGNS = '=+\\-@＝＋－＠';

/** A leading apostrophe is guarded too, so that taking one away always restores the text. */
const AT_START = new RegExp(`^[${SIGNS}\\t\\r']`);

/** A spreadsheet that expects another separator ignores our quotes, and starts a cell here. */
const CELL_START = '(?<=[;\\t\\r\\n])';
const FORMULA = `(?=['" ]*[${SIGNS}])`;
const UNGUARDED = new RegExp(`${CELL_START}${FORMULA}`, 'g');
const GUARD = new RegExp(`^'|${CELL_START}'${FORMULA}`, 'g');

export function guardFormulas(text: string): string {
  return (AT_START.test(text) ? "'" : '') + text.replace(UNGUARDED, "'");
}

export const unguardFormulas = (text: string) => text.replace(GUARD, '');
