// Checks for what JavaScript lets through, and what would otherwise give a wrong answer in silence.

function describe(value: unknown): string {
  if (value instanceof Promise) return 'a promise, which needs await';
  return value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
}

function refuse(expected: string, value: unknown): never {
  throw new TypeError(`Expected ${expected}, but got: ${describe(value)}.`);
}

/** The values of a row, by column. */
export function checkValues<T extends object>(values: T): T {
  const isObject = Object(values) === values;
  if (isObject && !(Symbol.iterator in values || values instanceof Promise)) return values;
  return refuse('an object of values', values);
}

export function checkList<T>(items: Iterable<T>): T[] {
  // An array-like object is no iterable, but `Array.from` reads it all the same.
  const given = Object(items) as object;
  return Symbol.iterator in given || 'length' in given
    ? Array.from(items)
    : refuse('a list', items);
}

export function checkName(name: unknown): string {
  return typeof name === 'string' ? name : refuse('the name of a column or a table', name);
}

/** The columns that `select` and its kin are given; `undefined` if they ask for all. */
export function checkColumns(columns: readonly unknown[]): string[] | undefined {
  const names = columns
    .flat()
    .filter((column) => column !== undefined)
    .map(checkName);
  return names.length === 0 || names.includes('*') ? undefined : names;
}
