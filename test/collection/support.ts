import { expect, test } from 'vitest';
import { Collection, KeyedCollection, collect } from '../../src/collection/index.ts';

export const people = collect([
  { name: 'Ann', age: 31 },
  { name: 'Bo', age: 25 },
  { name: 'Cy', age: 31 },
]);

/** A result as plain data, with every collection in it unwrapped. */
export function plain(value) {
  if (value instanceof Collection || value instanceof KeyedCollection) return value.all();
  return Array.isArray(value) ? value.map(plain) : value;
}

/** A test, named by its own code, that a call gives a result. */
export function gives(call, expected) {
  const name = String(call)
    .replace(/\(0,\s*__\w+__\.(\w+)\)|__\w+__\./g, '$1')
    .replace(/\s+/g, ' ');
  test(name, () => expect(plain(call())).toStrictEqual(expected));
}

export function deepFreeze(value) {
  if (typeof value !== 'object' || value === null || Object.isFrozen(value)) return value;
  Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

// TypeScript keeps these to the classes, which a running test cannot see.
const INTERNAL = new Set(
  `constructor keyAt positionOf lookUp visitor pick keep separate withItems newList newKeyed copies read without
  holds copyAt pickEach reader column selection present keyColumn condition optionalCondition matcher
  itemTest seek countUntil total pairsFrom positionsOfKeys step hasField meansDirection arePositions
  locate flatKeys pathsByPosition trim withEntries followedBy`.split(/\s+/),
);

export function publicMethodsOf(type) {
  const names = [type.prototype, Object.getPrototypeOf(type.prototype)].flatMap((prototype) =>
    Object.getOwnPropertyNames(prototype),
  );
  return [...new Set(names)].filter((name) => !INTERNAL.has(name) && name !== 'length').sort();
}

export const ALIASES = {
  average: 'avg',
  mean: 'avg',
  isEvery: 'every',
  forEach: 'each',
  transform: 'map',
  push: 'append',
  sortAsc: 'sort',
  some: 'contains',
};
