import { identityOf } from '../../collection/values/entities.ts';
import { checkList, checkName } from '../arguments.ts';
import { compareKeys, isIndexable, tokenOf } from '../storage/keys.ts';
import type { Bound } from '../store.ts';
import { isSame } from '../values.ts';

/** A test of one column. */
export interface Comparison {
  readonly path: string;
  readonly test: (value: unknown) => boolean;
  /** The only values that pass, where they can be listed: an index can find those. */
  readonly among?: readonly unknown[];
  /** The least or the greatest value that passes: an index can start or stop there. */
  readonly lower?: Bound;
  readonly upper?: Bound;
}

export const kindOf = (value: unknown) => (value instanceof Date ? 'date' : typeof value);

/** Orders two values that are present. Those that an index can hold are in its order. */
function compare(a: unknown, b: unknown): number {
  if (isIndexable(a) && isIndexable(b)) return compareKeys(a, b);
  const [left, right] =
    kindOf(a) === kindOf(b) ? [a as string, b as string] : [kindOf(a), kindOf(b)];
  return left < right ? -1 : Number(left > right);
}

const isMissing = (value: unknown) =>
  value == null || Number.isNaN(value instanceof Date ? value.getTime() : value);

/** In both directions, what an index can hold comes first, so that an index can give the order. */
const rankOf = (value: unknown) => (isIndexable(value) ? 0 : isMissing(value) ? 2 : 1);

/** The order of `orderBy`, where `sign` is -1 for descending. */
export function compareForSort(a: unknown, b: unknown, sign: number): number {
  return rankOf(a) - rankOf(b) || (isMissing(a) ? 0 : sign * compare(a, b));
}

const equal = (wanted: unknown) => (value: unknown) => isSame(value, wanted);
const unequal = (wanted: unknown) => (value: unknown) => !isSame(value, wanted);

const ordered = (accept: (order: number) => boolean) => (bound: unknown) => (value: unknown) =>
  !isMissing(value) &&
  !isMissing(bound) &&
  kindOf(value) === kindOf(bound) &&
  accept(compare(value, bound));

const like = (wanted: boolean) => (pattern: unknown) => {
  // Each piece between two % takes its first match, so no pattern can make matching backtrack.
  const pieces = String(pattern).split('%');
  const matchers = pieces.map((piece, i) => {
    const source = piece.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&').replaceAll('_', '.');
    return new RegExp(
      `${i === 0 ? '^' : ''}${source}${i === pieces.length - 1 ? '$' : ''}`,
      'gisu',
    );
  });
  return (value: unknown) => {
    if (typeof value !== 'string') return false;
    let position = 0;
    const found = matchers.every((matcher) => {
      matcher.lastIndex = position;
      const matches = matcher.test(value);
      position = matcher.lastIndex;
      return matches;
    });
    return found === wanted;
  };
};

const OPERATORS = {
  '=': equal,
  '==': equal,
  '===': equal,
  '!=': unequal,
  '<>': unequal,
  '!==': unequal,
  '<': ordered((order) => order < 0),
  '<=': ordered((order) => order <= 0),
  '>': ordered((order) => order > 0),
  '>=': ordered((order) => order >= 0),
  like: like(true),
  'not like': like(false),
};

export type Operator = keyof typeof OPERATORS;

/** What follows the column in `where`: a value, or an operator and a value. */
export type Operands<Value> = [value: Value | null] | [operator: Operator, value: Value | null];

/** No column holds a model, so in a condition one stands for its key. */
const keyIfModel = (value: unknown) => identityOf(value)?.[1] ?? value;

export function comparison(path: string, operands: readonly unknown[]): Comparison {
  if (operands.length === 0) throw new TypeError(`The condition on "${path}" needs a value.`);
  if (operands.length > 2) throw new TypeError(`The condition on "${path}" has too many parts.`);
  const [operator, operand] = operands.length === 1 ? ['=', operands[0]] : operands;
  const value = keyIfModel(operand);
  const name = String(operator).toLowerCase();
  if (!Object.hasOwn(OPERATORS, name)) {
    throw new TypeError(
      `Unknown operator "${name}". Use one of: ${Object.keys(OPERATORS).join(', ')}.`,
    );
  }
  const makeTest = OPERATORS[name as Operator];
  const bound = { value, open: !name.endsWith('=') };
  return {
    path: checkName(path),
    test: makeTest(value),
    among: makeTest === equal ? [value] : undefined,
    lower: name === '>' || name === '>=' ? bound : undefined,
    upper: name === '<' || name === '<=' ? bound : undefined,
  };
}

/** One test for both ends, so that through a to-many relation one row has to meet both. */
export function between(path: string, range: Iterable<unknown>): Comparison {
  const ends = checkList(range);
  if (ends.length !== 2) throw new TypeError(`The range of "${path}" must be [low, high].`);
  const [from, to] = [comparison(path, ['>=', ends[0]]), comparison(path, ['<=', ends[1]])];
  return { ...from, upper: to.upper, test: (value) => from.test(value) && to.test(value) };
}

export function membership(path: string, values: Iterable<unknown>, wanted: boolean): Comparison {
  const listed = checkList(values).map(keyIfModel);
  const keys = new Set(listed.filter(isIndexable).map(tokenOf));
  const others = listed.filter((value) => !isIndexable(value));
  const isListed = (value: unknown) =>
    isIndexable(value) ? keys.has(tokenOf(value)) : others.some((other) => isSame(value, other));
  return {
    path: checkName(path),
    test: (value) => isListed(value) === wanted,
    among: wanted ? listed : undefined,
  };
}
