import { describe } from './values/describe.ts';
import { isIterable, isRecord, valuesOf } from './values/kinds.ts';

/** The items of an iterable or the values of a record. A `limit` makes endless iterables safe. */
export function listed(source: unknown, limit = Infinity): unknown[] {
  if (isRecord(source)) return valuesOf(source);
  if (!isIterable(source)) throw new TypeError(`Expected an iterable, not ${describe(source)}.`);
  const items: unknown[] = [];
  for (const item of source) if (items.push(item) >= limit) break;
  return items;
}

/** What a function gives, any other value as it is, and `null` for nothing. */
export function resolve(value: unknown, ...args: unknown[]): unknown {
  return typeof value === 'function'
    ? (value as (...args: unknown[]) => unknown)(...args)
    : (value ?? null);
}

/** Gives methods second names, which share their overloads. */
export function alias({ prototype }: { prototype: object }, names: Record<string, string>): void {
  for (const [name, method] of Object.entries(names)) {
    Object.defineProperty(prototype, name, Object.getOwnPropertyDescriptor(prototype, method)!);
  }
}
