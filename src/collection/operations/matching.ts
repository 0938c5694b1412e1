import { listed, listedValues } from '../arguments.ts';
import { describe } from '../values/describe.ts';
import { identityOf } from '../values/entities.ts';
import { equal } from '../values/equality.ts';
import {
  dateIfIso,
  isContainer,
  isMissing,
  isObject,
  isRecord,
  numberIfNumeric,
  valuesOf,
} from '../values/kinds.ts';
import { compare, orderKindOf } from '../values/order.ts';
import { ValueIndex } from '../values/value-index.ts';

type Test = (value: unknown) => boolean;

/** The test that the arguments after the key of `where` describe. */
export function comparing(comparison: readonly unknown[], loose = true): Test {
  if (comparison.length === 0) return Boolean;
  if (comparison.length > 2) throw new TypeError('A condition is a key, an operator and a value.');
  const [operator, operand = null] =
    comparison.length === 1 ? [loose ? '=' : '===', comparison[0]] : comparison;

  switch (operator) {
    case '=':
    case '==':
      return equalTo(operand, true);
    case '===':
      return equalTo(operand, false);
    case '!=':
    case '<>':
      return not(equalTo(operand, true));
    case '!==':
      return not(equalTo(operand, false));
    case '<':
      return (value) => order(value, operand) < 0;
    case '<=':
      return (value) => order(value, operand) <= 0;
    case '>':
      return (value) => order(value, operand) > 0;
    case '>=':
      return (value) => order(value, operand) >= 0;
    default:
      throw new TypeError(
        `Unknown operator ${describe(operator)}: use =, ==, ===, !=, <>, !==, <, <=, > or >=.`,
      );
  }
}

export function isOperator(value: unknown): boolean {
  return typeof value === 'string' && /^(={1,3}|!==?|<>|[<>]=?)$/.test(value);
}

export function equalTo(expected: unknown, loose: boolean): Test {
  if (typeof expected === 'string' && numberIfNumeric(expected) === expected) {
    return (value) => value === expected;
  }
  return (value) => equal(value, expected, loose);
}

/** Tests an item. A plain value also matches the model that has it as its key. */
export function sameAs(expected: unknown, loose: boolean): Test {
  return orItsKey(equalTo(expected, loose));
}

/** `sameAs`, strictly, for any one of many values. */
export function sameAsAny(values: unknown): Test {
  const index = new ValueIndex(listed(values));
  return orItsKey((item) => index.has(item));
}

function orItsKey(test: Test): Test {
  return (item) => {
    const identity = identityOf(item);
    return test(item) || (identity !== undefined && test(identity[1]));
  };
}

export function among(values: unknown, loose: boolean): Test {
  // A missing field reads as `null`, so `undefined` asks for the same.
  const index = new ValueIndex(
    listedValues(values).map((value) => value ?? null),
    loose,
  );
  return (value) => index.has(value);
}

/** Tests for a value from `low` to `high`, both included. */
export function between(range: unknown): Test {
  const ends = listedValues(range);
  if (ends.length !== 2) throw new TypeError(`A range is [low, high], not ${describe(range)}.`);
  const [low, high] = ends;
  return (value) => order(value, low) >= 0 && order(value, high) <= 0;
}

export function not<Args extends unknown[]>(test: (...args: Args) => unknown) {
  return (...args: Args): boolean => !test(...args);
}

/** How `a` stands to `b`, or `NaN`, which fails every comparison, when they have no order. */
function order(a: unknown, b: unknown): number {
  if (typeof a === 'number' && typeof b === 'number') return a === b ? 0 : a - b;
  if (typeof a !== typeof b) {
    const read = a instanceof Date || b instanceof Date ? dateIfIso : numberIfNumeric;
    [a, b] = [read(a), read(b)];
  }
  const kind = orderKindOf(a);
  const ordered = kind !== 'other' && kind === orderKindOf(b) && !isMissing(a) && !isMissing(b);
  return ordered ? compare(a, b) : NaN;
}

/** Whether any of `items`, or anything at any depth inside them, passes `test`. */
export function someDeep(items: readonly unknown[], test: (value: unknown) => unknown): boolean {
  const seen = new Set<object>();
  const pending = items.slice();
  while (pending.length > 0) {
    const value = pending.pop();
    if (test(value)) return true;
    if (!isObject(value) || seen.has(value) || !(isRecord(value) || isContainer(value))) continue;
    seen.add(value);
    for (const inner of valuesOf(value)) pending.push(inner);
  }
  return false;
}
