import type { Chunks, Source } from './source.ts';

const OPENING_BYTES = 64 * 1024;

/**
 * A 64-bit hash, quick rather than cryptographic. Datasets store it, so it must never change.
 * Every chunk but the last must be a whole number of 32-bit words.
 */
class Hash {
  #high = 0x6a09e667;
  #low = 0x3c6ef372;
  #length = 0;

  add(bytes: Uint8Array): this {
    const whole = bytes.length - (bytes.length % 4);
    this.#mix(new DataView(bytes.buffer, bytes.byteOffset, whole));
    if (whole < bytes.length) {
      const padded = new Uint8Array(4);
      padded.set(bytes.subarray(whole));
      this.#mix(new DataView(padded.buffer));
    }
    this.#length += bytes.length;
    return this;
  }

  #mix(words: DataView): void {
    let high = this.#high | 0;
    let low = this.#low | 0;
    for (let at = 0, end = words.byteLength; at < end; at += 4) {
      high = Math.imul(high ^ words.getInt32(at, true), 0x9e3779b1);
      high = (high << 15) | (high >>> 17);
      low = Math.imul(low + high, 0x85ebca77);
      low = (low << 13) | (low >>> 19);
    }
    this.#high = high;
    this.#low = low;
  }

  toString(): string {
    return [this.#high >>> 0, this.#low >>> 0, this.#length].map((n) => n.toString(36)).join('.');
  }
}

const openingOf = (head: Uint8Array) => new Hash().add(head.subarray(0, OPENING_BYTES)).toString();

/**
 * The contents that a dataset holds. A fingerprint is a hash of a file's opening and a hash of all
 * of it. Only a file with a known opening is hashed before it is read; others, while they are.
 */
export class Fingerprints {
  readonly #known = new Set<string>();
  readonly #openings = new Set<string>();

  constructor(known: Iterable<string>) {
    for (const fingerprint of known) this.add(fingerprint);
  }

  add(fingerprint: string): void {
    this.#known.add(fingerprint);
    this.#openings.add(fingerprint.slice(0, fingerprint.indexOf('-')));
  }

  /** The source's fingerprint, if it is among these. */
  async find(source: Source): Promise<string | undefined> {
    const opening = openingOf(await source.head());
    if (!this.#openings.has(opening)) return undefined;
    const hash = new Hash();
    try {
      for await (const chunk of source.chunks()) hash.add(chunk);
    } catch {
      // A broken file is known by its bytes up to the break, which reading it will report.
    }
    const fingerprint = `${opening}-${hash.toString()}`;
    return this.#known.has(fingerprint) ? fingerprint : undefined;
  }
}

/** Gives nothing for a source that cannot be read to its end. */
export async function fingerprintOf(source: Source): Promise<string | undefined> {
  try {
    const opening = openingOf(await source.head());
    const hash = new Hash();
    for await (const chunk of source.chunks()) hash.add(chunk);
    return `${opening}-${hash.toString()}`;
  } catch {
    return undefined;
  }
}

/** Passes a source's chunks on, and gives their fingerprint once there are no more. */
export async function* fingerprinting(source: Source, done: (fingerprint: string) => void): Chunks {
  const opening = openingOf(await source.head());
  const hash = new Hash();
  const finish = () => done(`${opening}-${hash.toString()}`);
  try {
    for await (const chunk of source.chunks()) {
      hash.add(chunk);
      yield chunk;
    }
  } catch (error) {
    finish();
    throw error;
  }
  finish();
}
