import { identityOf } from './entities.ts';
import { Hasher } from './hash.ts';
import { KIND, isArray, isCollection, isObject, isPlainObject, numberIfNumeric } from './kinds.ts';

/** Pairs are remembered only below this depth, so that ordinary records pay nothing for cycles. */
const SHALLOW = 4;

/** Structural equality. When `loose`, a numeric string also equals its number, at any depth. */
export function equal(a: unknown, b: unknown, loose = false): boolean {
  if (a === b) return true;
  if (isObject(a) && isObject(b)) return new Comparison(loose).sameObjects(a, b, 0);
  if (typeof a === typeof b) return Object.is(a, b);
  return loose && numberIfNumeric(a) === numberIfNumeric(b);
}

class Comparison {
  readonly #loose: boolean;
  /** Pairs being compared or found equal. Meeting one again closes a cycle. */
  #assumed: Map<object, Set<object>> | undefined;

  constructor(loose: boolean) {
    this.#loose = loose;
  }

  sameObjects(a: object, b: object, depth: number): boolean {
    if (isArray(a)) {
      if (!isArray(b) || a.length !== b.length) return false;
      return a.findIndex((item, i) => !this.#same(item, b[i], depth)) < 0;
    }
    if (isPlainObject(a)) {
      const keys = Object.keys(a);
      if (!isPlainObject(b) || keys.length !== Object.keys(b).length) return false;
      return keys.every((key) => Object.hasOwn(b, key) && this.#same(a[key], b[key], depth));
    }
    if (a instanceof Date) return b instanceof Date && Object.is(a.getTime(), b.getTime());
    if (isCollection(a)) {
      return isCollection(b) && a[KIND] === b[KIND] && this.sameObjects([...a], [...b], depth);
    }
    if ((a instanceof Set && b instanceof Set) || (a instanceof Map && b instanceof Map)) {
      return a.size === b.size && this.#sameMembers([...a], [...b], depth);
    }
    // A class instance may keep its state out of sight, so unless it is a model it equals only itself.
    const identity = identityOf(a);
    return identity !== undefined && equal(identity, identityOf(b));
  }

  #same(a: unknown, b: unknown, depth: number): boolean {
    if (a === b || !isObject(a) || !isObject(b)) return equal(a, b, this.#loose);
    if (depth < SHALLOW) return this.sameObjects(a, b, depth + 1);

    this.#assumed ??= new Map();
    const partners = this.#assumed.get(a) ?? new Set();
    if (partners.has(b)) return true;
    this.#assumed.set(a, partners.add(b));
    const same = this.sameObjects(a, b, depth);
    if (!same) partners.delete(b);
    return same;
  }

  /** Pairs off the members of two Sets or Maps, in any order. */
  #sameMembers(a: unknown[], b: unknown[], depth: number): boolean {
    const hasher = new Hasher(this.#loose);
    const unpaired = new Map<number, unknown[]>();
    for (const member of b) {
      const hash = hasher.hash(member);
      if (!unpaired.get(hash)?.push(member)) unpaired.set(hash, [member]);
    }
    return a.every((member) => {
      const candidates = unpaired.get(hasher.hash(member)) ?? [];
      const partner = candidates.findLastIndex((other) => this.#same(member, other, depth));
      return partner >= 0 && candidates.splice(partner, 1);
    });
  }
}
