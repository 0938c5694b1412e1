import { InputBuffer, type Address, type Exports } from './instance.ts';

const MOST_OBJECTS_IN_RUN = 8192;
const LETTERS = 32;

/** Finds where JSON objects start and end, many at a time, without parsing them. */
export class Skimmer {
  readonly #scanner: Exports;
  readonly #input: InputBuffer;
  readonly #keys: InputBuffer;
  readonly #bounds: Address;
  #start: Address = 0;
  #length = 0;

  constructor(scanner: Exports) {
    this.#scanner = scanner;
    this.#input = new InputBuffer(scanner);
    this.#keys = new InputBuffer(scanner);
    this.#bounds = scanner.allocate(MOST_OBJECTS_IN_RUN * 8);
  }

  /** Takes the bytes that the following calls of `skim` look at. */
  load(bytes: Uint8Array): void {
    this.#start = this.#input.write(bytes);
    this.#length = bytes.length;
  }

  /**
   * The start and the end of each object in the run that begins at `offset`, counted from there.
   * The run stops before an object that is unfinished, malformed or deeper than `deepest`, or has
   * a list or an object under one of the `wrappingKeys`. The next call overwrites the result.
   */
  skim(offset: number, deepest: number, wrappingKeys: KeyOutlines): Uint32Array {
    const count = this.#scanner.skimJson(
      this.#start + offset,
      this.#start + this.#length,
      deepest,
      this.#keys.write(wrappingKeys),
      this.#bounds,
      MOST_OBJECTS_IN_RUN,
    );
    return new Uint32Array(this.#scanner.memory.buffer, this.#bounds, count * 2);
  }
}

/** For each first letter, the lengths of the keys that have it, as the bits of a word. */
export type KeyOutlines = Uint32Array;

/** Length and first letter rule out nearly every other key, without a look at the rest of it. */
export function outlinesOf(keys: Iterable<string>): KeyOutlines {
  const outlines = new Uint32Array(LETTERS);
  for (const key of keys) outlines[key.charCodeAt(0) % LETTERS]! |= 1 << key.length;
  return outlines;
}

export function fitsOutline(outlines: KeyOutlines, letter: number, length: number): boolean {
  return length < 32 && ((outlines[letter % LETTERS]! >>> length) & 1) === 1;
}
