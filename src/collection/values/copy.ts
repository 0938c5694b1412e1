import { describe } from './describe.ts';
import { type Fields, isArray, isCollection, isPlainObject } from './kinds.ts';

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

/** What a key is called in a plain object. Keys that are objects are described, to stay apart. */
export function nameOf(key: unknown): string | symbol {
  return typeof key === 'string' || typeof key === 'symbol' ? key : describe(key);
}

/** A plain object of entries. It throws rather than let one key take the place of another. */
export function toObject(entries: readonly (readonly [unknown, unknown])[]): object {
  let object: Fields = {};
  for (const [key, value] of entries) {
    const name = nameOf(key);
    if (Object.hasOwn(object, name)) {
      throw new TypeError(`Two keys would become ${describe(name)}: use entries().`);
    }
    // Assigning this one name would set the prototype, whereas a literal defines a field.
    if (name === '__proto__') object = { ...object, [name]: value };
    else object[name] = value;
  }
  return object;
}
