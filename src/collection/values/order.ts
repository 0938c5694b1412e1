import { isArray, isMissing } from './kinds.ts';

/** Values of different kinds sort in this order. Records and the like come after, all tied. */
const KINDS = ['boolean', 'number', 'string', 'date', 'array', 'other'] as const;

export function orderKindOf(value: unknown): (typeof KINDS)[number] {
  const type = typeof value;
  if (type === 'number' || type === 'string' || type === 'boolean') return type;
  if (type === 'bigint') return 'number';
  if (value instanceof Date) return 'date';
  return isArray(value) ? 'array' : 'other';
}

/** Orders two values that are not missing. Strings go by code unit, and arrays item by item. */
export function compare(a: unknown, b: unknown): number {
  const kind = orderKindOf(a);
  const otherKind = orderKindOf(b);
  if (kind !== otherKind) return KINDS.indexOf(kind) - KINDS.indexOf(otherKind);
  if (isArray(a) && isArray(b)) return compareArrays(a, b);
  return kind === 'other' ? 0 : compareAlike(a as number, b as number);
}

/** Orders two numbers, two strings or two dates. */
export function compareAlike<T>(a: T, b: T): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

function compareArrays(a: readonly unknown[], b: readonly unknown[]): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const missing = Number(isMissing(a[i])) - Number(isMissing(b[i]));
    const order = missing || isMissing(a[i]) ? missing : compare(a[i], b[i]);
    if (order) return order;
  }
  return a.length - b.length;
}
