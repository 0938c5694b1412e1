import { describe } from './describe.ts';
import { type Fields, isArray, isCollection, isObject, isPlainObject } from './kinds.ts';

/** Copies plain objects and arrays all the way down, cycles included. Other values pass as they are. */
export function deepCopy<T>(value: T, copies?: Map<unknown, Fields>): T {
  if (!isArray(value) && !isPlainObject(value)) return value;
  const known = copies?.get(value);
  if (known) return known as T;

  const copy = shallowCopy(value) as Fields;
  for (const key of isArray(value) ? value.keys() : Object.keys(value)) {
    if (typeof copy[key] !== 'object') continue;
    copies ??= new Map();
    // The key is already the copy's own, so even `__proto__` is assigned as an ordinary field.
    copy[key] = deepCopy(copy[key], copies.set(value, copy));
  }
  return copy as T;
}

function shallowCopy(value: readonly unknown[] | Fields): unknown {
  if (isArray(value)) return value.slice();
  return Object.getPrototypeOf(value) ? { ...value } : Object.assign(Object.create(null), value);
}

/** Turns a collection, or those that an array holds, into plain arrays and objects. */
export function unwrap(value: unknown): unknown {
  if (isArray(value)) return value.some(isCollection) ? value.map(unwrap) : value;
  return isCollection(value) ? value.all() : value;
}

/** A fresh array of `items`, each unwrapped. */
export function unwrapEach(items: readonly unknown[]): unknown[] {
  const plain = items.slice();
  for (let i = 0; i < plain.length; i++) {
    const item = plain[i];
    if (isArray(item) || isCollection(item)) plain[i] = unwrap(item);
  }
  return plain;
}

/** A plain object of entries. Keys that are objects are described, so that they stay apart. */
export function toObject(entries: readonly (readonly [unknown, unknown])[]): object {
  let object: Fields = {};
  for (const [key, value] of entries) {
    const name = (isObject(key) ? describe(key) : key) as PropertyKey;
    // Assigning this one name would set the prototype, whereas a literal defines a field.
    if (name === '__proto__') object = { ...object, [name]: value };
    else object[name] = value;
  }
  return object;
}
