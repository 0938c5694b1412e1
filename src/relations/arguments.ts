// Checks for what JavaScript lets through, and what would otherwise give a wrong answer in silence.
import { isKeyed } from '../collection/values/kinds.ts';

function describe(value: unknown): string {
  if (value instanceof Promise) return 'a promise, which needs await';
  if (isKeyed(value)) return 'a keyed collection or a Map, which needs keys() or values()';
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

/** The values that a condition lists. Neither the letters of a word nor `[key, value]` pairs are. */
export function checkOperands(values: Iterable<unknown>): unknown[] {
  const isWord = typeof values === 'string' && values.length !== 1;
  return isWord || isKeyed(values) ? refuse('a list of values', values) : checkList(values);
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

/**
 * Makes writes throw on more than `most` arguments, whose values they would drop. As the callback
 * of a `map`, a write gets a position next, and that is let through.
 */
export function limitWrites(owner: object, most: number, names: readonly string[]): void {
  const methods = owner as Record<string, (...args: unknown[]) => unknown>;
  for (const name of names) {
    const method = methods[name]!;
    methods[name] = function (this: unknown, ...args) {
      const isCallback = most === 1 && typeof args[1] === 'number';
      if (isCallback || args.slice(most).every((arg) => arg === undefined)) {
        return method.apply(this, args);
      }
      throw new TypeError(`Too many arguments for ${name}, which takes ${most}.`);
    };
  }
}
