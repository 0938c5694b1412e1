import { identityOf } from './entities.ts';
import { isContainer, isObject, isPlainObject, numberIfNumeric } from './kinds.ts';

/** Stands for any part that leads to a cycle. Real hashes are never negative. */
const CYCLIC = -1;

const float = new Float64Array(1);
const floatWords = new Int32Array(float.buffer);

function mix(hash: number, word: number): number {
  const product = Math.imul(Math.imul(hash, 0x2c1b3c6d) ^ word, 0x297a2d39);
  return product ^ (product >>> 15);
}

function hashText(text: string): number {
  let hash = text.length + 1;
  for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
  return hash;
}

function hashNumber(value: number): number {
  if (Number.isNaN(value)) return 1;
  float[0] = value + 0; // Adding zero turns -0 into 0.
  return mix(mix(2, floatWords[0]!), floatWords[1]!);
}

/** Gives equal values the same number. It looks at every depth, so that records seldom collide. */
export class Hasher {
  readonly #loose: boolean;
  /** Parts met before: shared ones are hashed once, and cycles end here. */
  readonly #known = new Map<unknown, number>();
  #metCycle = false;

  constructor(loose: boolean) {
    this.#loose = loose;
  }

  hash(value: unknown): number {
    // Thirty bits make a small integer, which engines use as a key without boxing it.
    return this.#hashWhole(value) >>> 2;
  }

  #hashWhole(value: unknown): number {
    if (this.#loose) value = numberIfNumeric(value);
    if (typeof value === 'number') return hashNumber(value);
    if (typeof value === 'string') return hashText(value);
    if (value instanceof Date) return hashNumber(value.getTime());

    let hash = 3;
    if (isContainer(value)) {
      const unordered = value instanceof Set || value instanceof Map;
      for (const item of value) {
        const part = this.#hashPart(item);
        hash = unordered ? (hash + mix(4, part)) | 0 : mix(hash, part);
      }
    } else if (isPlainObject(value)) {
      // A sum, because the order of keys does not matter.
      for (const key of Object.keys(value)) {
        hash = (hash + mix(hashText(key), this.#hashPart(value[key]))) | 0;
      }
    } else if (value == null || typeof value === 'boolean' || typeof value === 'bigint') {
      hash = hashText(String(value));
    } else if (identityOf(value)) {
      hash = this.#hashWhole(identityOf(value));
    } else {
      // Other class instances, functions and symbols equal only themselves.
      if (!this.#known.has(value)) this.#known.set(value, this.#known.size);
      hash = mix(5, this.#known.get(value)!);
    }
    return hash;
  }

  #hashPart(part: unknown): number {
    if (!isObject(part) || !(isContainer(part) || isPlainObject(part))) return this.hash(part);
    let hash = this.#known.get(part);
    if (hash === undefined) {
      const metBefore = this.#metCycle;
      this.#metCycle = false;
      this.#known.set(part, CYCLIC);
      hash = this.hash(part);
      if (this.#metCycle as boolean) hash = CYCLIC;
      this.#known.set(part, hash);
      this.#metCycle = metBefore;
    }
    if (hash === CYCLIC) this.#metCycle = true;
    return hash;
  }
}
