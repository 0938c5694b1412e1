import { identityOf, isEntity } from '../../collection/values/entities.ts';
import { dateIfIso, isObject } from '../../collection/values/kinds.ts';
import { checkName, checkOperands } from '../arguments.ts';
import type { Cast } from '../casts.ts';
import { compareKeys, isIndexable, tokenOf } from '../storage/keys.ts';
import { withoutCollections } from '../storage/storable.ts';
import type { Bound } from '../store.ts';
import { isBytes, isSame } from '../values.ts';

/** What a comparison asks of a value. */
interface Criterion {
  /** What the value is compared with. */
  readonly operands: readonly unknown[];
  readonly test: (value: unknown) => boolean;
  /** The only values that pass, where they can be listed: an index can find those. */
  readonly among?: readonly unknown[];
  /** The least or the greatest value that passes: an index can start or stop there. */
  readonly lower?: Bound;
  readonly upper?: Bound;
}

/** A test of one column. */
export interface Comparison extends Criterion {
  readonly path: string;
  /** What it asks of a column with a cast, which applies to the operands too. */
  readonly under: (cast: Cast | undefined) => Criterion;
}

export const kindOf = (value: unknown) =>
  value instanceof Date ? 'date' : isBytes(value) ? 'bytes' : typeof value;

/** Whether a value is a date, or ISO text. */
export const isMoment = (value: unknown) => dateIfIso(value) instanceof Date;

/** Next to a date, ISO text stands for its date. That is how timestamps are stored. */
const nextTo = (other: unknown, value: unknown) =>
  other instanceof Date ? dateIfIso(value) : value;

/** Orders two values that are present. Those that an index can hold are in its order. */
function compare(a: unknown, b: unknown): number {
  if ((isIndexable(a) && isIndexable(b)) || (isBytes(a) && isBytes(b))) return compareKeys(a, b);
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

const isEqual = (a: unknown, b: unknown) => isSame(nextTo(b, a), nextTo(a, b));
const equal = (wanted: unknown) => (value: unknown) => isEqual(value, wanted);
const unequal = (wanted: unknown) => (value: unknown) => !isEqual(value, wanted);

const ordered = (accept: (order: number) => boolean) => (bound: unknown) => (value: unknown) => {
  const a = nextTo(bound, value);
  const b = nextTo(value, bound);
  return !isMissing(a) && !isMissing(b) && kindOf(a) === kindOf(b) && accept(compare(a, b));
};

function textOf(value: unknown): unknown {
  if (value == null || typeof value === 'string') return value;
  if (value instanceof Date) return value.toJSON();
  return typeof value === 'object' ? JSON.stringify(value) : `${value as number}`;
}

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

/** No column holds a model or a collection, so they stand for a key and for their items. */
function toOperand(path: string, given: unknown): unknown {
  if (given === undefined) {
    throw new TypeError(`The condition on "${path}" got undefined. For a missing value, use null.`);
  }
  if (!isObject(given) || !isEntity(given)) return withoutCollections(given);
  const identity = identityOf(given);
  if (identity) return identity[1];
  throw new TypeError(`The condition on "${path}" got a model with no key: save it first.`);
}

function comparing(
  path: string,
  given: readonly unknown[],
  criterionOf: (operands: readonly unknown[]) => Criterion,
): Comparison {
  checkName(path);
  const plain = criterionOf(given.map((operand) => toOperand(path, operand)));
  const byCast = new Map<Cast, Criterion>();
  const under = (cast: Cast | undefined) => {
    if (!cast) return plain;
    if (!byCast.has(cast)) byCast.set(cast, criterionOf(plain.operands.map(cast.convert)));
    return byCast.get(cast)!;
  };
  return { path, under, ...plain };
}

function applying(operator: Operator, value: unknown): Criterion {
  const makeTest = OPERATORS[operator];
  const bound = { value, open: !operator.endsWith('=') };
  return {
    operands: [value],
    test: makeTest(value),
    among: makeTest === equal ? [value] : undefined,
    lower: operator === '>' || operator === '>=' ? bound : undefined,
    upper: operator === '<' || operator === '<=' ? bound : undefined,
  };
}

export function comparison(path: string, operands: readonly unknown[]): Comparison {
  if (operands.length === 0) throw new TypeError(`The condition on "${path}" needs a value.`);
  if (operands.length > 2) throw new TypeError(`The condition on "${path}" has too many parts.`);
  const [operator, operand] = operands.length === 1 ? ['=', operands[0]] : operands;
  const name = String(operator).toLowerCase();
  if (!Object.hasOwn(OPERATORS, name)) {
    throw new TypeError(
      `Unknown operator "${name}". Use one of: ${Object.keys(OPERATORS).join(', ')}.`,
    );
  }
  const compared = comparing(path, [operand], ([value]) => applying(name as Operator, value));
  if (!name.endsWith('like')) return compared;
  // A pattern stays text under a cast, and is matched against the text of the converted value.
  const asText = { ...compared, test: (value: unknown) => compared.test(textOf(value)) };
  return { ...compared, under: (cast) => (cast ? asText : compared) };
}

/** One test for both ends, so that through a to-many relation one row has to meet both. */
export function between(path: string, range: Iterable<unknown>): Comparison {
  const ends = checkOperands(range);
  if (ends.length !== 2) throw new TypeError(`The range of "${path}" must be [low, high].`);
  return comparing(path, ends, (operands) => {
    const [from, to] = [applying('>=', operands[0]), applying('<=', operands[1])];
    const test = (value: unknown) => from.test(value) && to.test(value);
    return { operands, test, lower: from.lower, upper: to.upper };
  });
}

export function membership(path: string, values: Iterable<unknown>, wanted: boolean): Comparison {
  return comparing(path, checkOperands(values), (operands) => {
    const keys = new Set(operands.filter(isIndexable).map(tokenOf));
    const dates = new Set(operands.filter(isMoment).map((each) => tokenOf(dateIfIso(each))));
    const others = operands.filter((value) => !isIndexable(value));
    const isListed = (value: unknown) => {
      if (!isIndexable(value)) return others.some((other) => isSame(value, other));
      if (value instanceof Date) return dates.has(tokenOf(value));
      return keys.has(tokenOf(value)) || (dates.size > 0 && keys.has(tokenOf(dateIfIso(value))));
    };
    const test = (value: unknown) => isListed(value) === wanted;
    return { operands, test, among: wanted ? operands : undefined };
  });
}
