import type { DecodedArray, PageHeader } from 'hyparquet';
import { convert } from 'hyparquet/src/convert.js';
import { decompressPage } from 'hyparquet/src/datapage.js';
import { readPlain } from 'hyparquet/src/plain.js';
import { readVarInt, readZigZagBigInt } from 'hyparquet/src/thrift.js';

type Decoder = Parameters<typeof convert>[1];

const VALUES_IN_PIECE = 4096;
const LENGTH_BYTES = 4;

export const readerOf = (bytes: Uint8Array) => ({
  view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
  offset: 0,
});

/** Small whole numbers, stored in runs that either repeat one number or pack several into bits. */
class Runs {
  readonly #reader: ReturnType<typeof readerOf>;
  readonly #width: number;
  #left: number;
  #repeated: number | undefined;
  /** The bits of the byte in hand that have been read. */
  #bit = 0;

  /** @param packed How many numbers come first, in bits with no header before them. */
  constructor(bytes: Uint8Array, width: number, packed = 0) {
    this.#reader = readerOf(bytes);
    this.#width = width;
    this.#left = packed;
  }

  next(): number {
    while (this.#left === 0) {
      const header = readVarInt(this.#reader);
      const isPacked = (header & 1) === 1;
      this.#left = (header >>> 1) * (isPacked ? 8 : 1);
      this.#repeated = isPacked ? undefined : this.#readBits(8 * Math.ceil(this.#width / 8));
    }
    this.#left--;
    return this.#repeated ?? this.#readBits(this.#width);
  }

  #readBits(count: number): number {
    const reader = this.#reader;
    let value = 0;
    for (let done = 0; done < count;) {
      const some = Math.min(8 - this.#bit, count - done);
      value |= ((reader.view.getUint8(reader.offset) >> this.#bit) & ((1 << some) - 1)) << done;
      done += some;
      this.#bit = (this.#bit + some) % 8;
      if (this.#bit === 0) reader.offset++;
    }
    return value;
  }
}

/** Whole numbers, stored in blocks as the differences between them. */
function* fromDifferences(reader: ReturnType<typeof readerOf>): Generator<bigint, never> {
  const [blockSize, parts] = [readVarInt(reader), readVarInt(reader), readVarInt(reader)];
  let value = readZigZagBigInt(reader);
  yield value;
  const nextByte = () => reader.view.getUint8(reader.offset++);
  for (;;) {
    const least = readZigZagBigInt(reader);
    for (const width of Array.from({ length: parts }, nextByte)) {
      let [bits, held] = [0n, 0];
      for (let left = blockSize / parts; left > 0; left--) {
        for (; held < width; held += 8) bits |= BigInt(nextByte()) << BigInt(held);
        yield (value = BigInt.asIntN(64, value + least + BigInt.asUintN(width, bits)));
        bits >>= BigInt(width);
        held -= width;
      }
    }
  }
}

/** A page's two parts, unpacked: which rows have a value, and the values. */
function partsOf(stored: Uint8Array, header: PageHeader, decoder: Decoder) {
  const unpack = (bytes: Uint8Array, size: number) =>
    size === 0 ? bytes : decompressPage(bytes, size, decoder.codec, decoder.compressors);
  const { uncompressed_page_size: size, data_page_header_v2: second } = header;
  if (second) {
    const start = second.repetition_levels_byte_length;
    const end = start + second.definition_levels_byte_length;
    const rest = stored.subarray(end);
    const values = second.is_compressed === false ? rest : unpack(rest, size - end);
    return { levels: stored.subarray(start, end), values };
  }
  const page = unpack(stored, size);
  const hasLevels = decoder.element.repetition_type !== 'REQUIRED';
  const end = hasLevels ? LENGTH_BYTES + readerOf(page).view.getUint32(0, true) : 0;
  return { levels: page.subarray(LENGTH_BYTES, end), values: page.subarray(end) };
}

/** Whether `readFlatPage` knows a page's encoding. */
export function hasCommonEncoding(header: PageHeader): boolean {
  const { encoding = '' } = header.data_page_header ?? header.data_page_header_v2 ?? {};
  return /^((PLAIN|RLE)(_DICTIONARY)?|DELTA_BINARY_PACKED)$/.test(encoding);
}

/**
 * The values in a page of a column that is not nested, some at a time. A page of a few bytes may
 * stand for millions of rows, which the library would decode all at once.
 */
export function* readFlatPage(
  stored: Uint8Array,
  header: PageHeader,
  decoder: Decoder,
  dictionary: DecodedArray = [],
): Generator<unknown[]> {
  const { encoding, num_values: rows } = (header.data_page_header ?? header.data_page_header_v2)!;
  const { type, element } = decoder;
  const { levels, values } = partsOf(stored, header, decoder);

  function valuesIn(runs: Runs, known: ArrayLike<unknown>) {
    return (count: number) => {
      const taken: unknown[] = [];
      while (taken.length < count) {
        const index = runs.next();
        if (index < 0 || index >= known.length) throw new Error('a value is not in its dictionary');
        taken.push(known[index]);
      }
      return taken;
    };
  }
  const plain = readerOf(values);
  let take = (count: number): ArrayLike<unknown> =>
    convert(readPlain(plain, type, count, element.type_length), decoder);
  if (encoding.endsWith('_DICTIONARY')) {
    const width = values[0] ?? 0;
    take = valuesIn(new Runs(values.subarray(1), width, width === 0 ? rows : 0), dictionary);
  } else if (encoding === 'DELTA_BINARY_PACKED') {
    const numbers = fromDifferences(plain);
    take = (count) => {
      const taken = BigInt64Array.from({ length: count }, () => numbers.next().value);
      const narrow = (number: bigint) => Number(BigInt.asIntN(32, number));
      return convert(type === 'INT32' ? Int32Array.from(taken, narrow) : taken, decoder);
    };
  } else if (type === 'BOOLEAN') {
    const runs =
      encoding === 'RLE' ? new Runs(values.subarray(LENGTH_BYTES), 1) : new Runs(values, 1, rows);
    take = valuesIn(runs, [false, true]);
  }

  const presence = element.repetition_type === 'REQUIRED' ? undefined : new Runs(levels, 1);
  for (let left = rows; left > 0; left -= VALUES_IN_PIECE) {
    const piece = new Array<unknown>(Math.min(left, VALUES_IN_PIECE)).fill(null);
    const filled: number[] = [];
    for (let row = 0; row < piece.length; row++) if (presence?.next() !== 0) filled.push(row);
    const taken = take(filled.length);
    filled.forEach((row, at) => (piece[row] = taken[at]));
    yield piece;
  }
}
