// The libraries are compiled without the DOM's types, which is where these would come from.
declare const WebAssembly: {
  compile(bytes: Uint8Array): Promise<object>;
  Instance: new (module: object, imports: object) => { exports: Exports };
};

/** A place in the scanner's memory. Each of its columns is known by its place. */
export type Address = number;

/** The functions of `assembly/index.ts`. A result of 0 is false. */
export interface Exports {
  memory: { buffer: ArrayBuffer };
  allocate(bytes: number): Address;
  createColumn(): Address;
  forgetTokens(column: Address): void;
  codesOf(column: Address): Address;
  numbersOf(column: Address): Address;
  tokenCount(column: Address): number;
  tokensEnd(column: Address, count: number): Address;
  scanJson(input: Address, ends: Address, rows: number, root: Address, deepest: number): number;
  scanCsv(
    input: Address,
    ends: Address,
    rows: number,
    columns: Address,
    width: number,
    delimiter: number,
  ): number;
  skimJson(
    start: Address,
    end: Address,
    deepest: number,
    wrappingKeys: Address,
    bounds: Address,
    most: number,
  ): number;
}

/** What the scanner asks while it fills columns. */
export interface Host {
  admitColumn: (column: Address) => boolean;
  /** 0 refuses the key. */
  columnOfKey: (parent: Address, start: Address, end: Address) => Address;
}

export type Instantiate = (host?: Host) => Exports;

const NO_COLUMNS: Host = { admitColumn: () => false, columnOfKey: () => 0 };

async function compile(): Promise<Instantiate | undefined> {
  const { default: base64 } = await import('./binary.js');
  try {
    const module = await WebAssembly.compile(
      Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)),
    );
    return (host = NO_COLUMNS) =>
      new WebAssembly.Instance(module, { column: host, json: host }).exports;
  } catch {
    return undefined;
  }
}

let compiled: ReturnType<typeof compile> | undefined;

/** Gives nothing where a security policy forbids WebAssembly, or the engine has no SIMD. */
export function loadScanner(): Promise<Instantiate | undefined> {
  return (compiled ??= compile());
}

/** The zero bytes that the scanner needs after its input. */
export const PADDING = 64;

/** A part of the scanner's memory that is used again for one input after another. */
export class InputBuffer {
  readonly #scanner: Exports;
  #start: Address = 0;
  #capacity = 0;

  constructor(scanner: Exports) {
    this.#scanner = scanner;
  }

  write({ buffer, byteOffset, byteLength }: Uint8Array | Uint32Array): Address {
    if (byteLength + PADDING > this.#capacity) {
      this.#capacity = 2 * (byteLength + PADDING);
      this.#start = this.#scanner.allocate(this.#capacity);
    }
    const target = new Uint8Array(this.#scanner.memory.buffer, this.#start, byteLength + PADDING);
    target.set(new Uint8Array(buffer, byteOffset, byteLength));
    target.fill(0, byteLength);
    return this.#start;
  }
}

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
type KeyOutlines = Uint32Array;

/** Length and first letter rule out nearly every other key, without a look at the rest of it. */
export function outlinesOf(keys: Iterable<string>): KeyOutlines {
  const outlines = new Uint32Array(LETTERS);
  for (const key of keys) outlines[key.charCodeAt(0) % LETTERS]! |= 1 << key.length;
  return outlines;
}

export function fitsOutline(outlines: KeyOutlines, letter: number, length: number): boolean {
  return length < 32 && ((outlines[letter % LETTERS]! >>> length) & 1) === 1;
}
