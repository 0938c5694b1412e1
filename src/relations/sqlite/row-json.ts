// A row is stored as JSON. What JSON cannot say is written as { "$type": ..., "value": ... }.
import type { Row } from '../types.ts';

const TYPE = '$type';

const TYPED_ARRAYS = {
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
};

const fromBase64 = (text: string) => new Uint8Array(Buffer.from(text, 'base64'));

/** For each type, how to get it back from its decoded `value`. */
const DECODERS: Record<string, (value: never) => unknown> = {
  Undefined: () => undefined,
  Number,
  BigInt,
  Date: (time: number) => new Date(time),
  RegExp: ([source, flags]: [string, string]) => new RegExp(source, flags),
  Set: (members: unknown[]) => new Set(members),
  Map: (entries: [unknown, unknown][]) => new Map(entries),
  Object: Object.fromEntries,
  ArrayBuffer: (bytes: string) => fromBase64(bytes).buffer,
  Blob: ({ bytes, type }: StoredFile) => new Blob([fromBase64(bytes)], { type }),
  File: ({ bytes, name, ...options }: StoredFile) => new File([fromBase64(bytes)], name, options),
  ...Object.fromEntries(
    Object.entries(TYPED_ARRAYS).map(([name, TypedArray]) => [
      name,
      (bytes: string) => new (TypedArray as Uint8ArrayConstructor)(fromBase64(bytes).buffer),
    ]),
  ),
};

interface StoredFile {
  bytes: string;
  type: string;
  name: string;
  lastModified: number;
}

export async function encodeRow(row: Row): Promise<string> {
  const reads: (() => Promise<void>)[] = [];
  const encoded = encode(row, [], reads);
  for (const read of reads) await read();
  return JSON.stringify(encoded);
}

/** `reads` gets the steps that fill in the bytes of Blobs, which can only be had by waiting. */
function encode(value: unknown, ancestors: unknown[], reads: (() => Promise<void>)[]): unknown {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (Number.isFinite(value) && !Object.is(value, -0)) return value;
  if (ancestors.includes(value)) throw new TypeError('Cannot store a value that contains itself.');

  const type = Object.prototype.toString.call(value).slice('[object '.length, -1);
  const path = [...ancestors, value];
  const inner = (part: unknown) => encode(part, path, reads);
  const tagged = (encoded?: unknown) => ({ [TYPE]: type, value: encoded });
  switch (type) {
    case 'Array':
      return Array.from(value as unknown[], inner);
    case 'Object': {
      const entries = Object.entries(value as Row).map(
        ([key, part]) => [key, inner(part)] as const,
      );
      return Object.hasOwn(value as Row, TYPE) ? tagged(entries) : Object.fromEntries(entries);
    }
    case 'Undefined':
      return tagged();
    case 'Number':
    case 'BigInt':
      return tagged(Object.is(value, -0) ? '-0' : (value as number | bigint).toString());
    case 'Date':
      return tagged(inner((value as Date).getTime()));
    case 'RegExp':
      return tagged([(value as RegExp).source, (value as RegExp).flags]);
    case 'Set':
    case 'Map':
      return tagged(Array.from(value as Iterable<unknown>, inner));
    case 'ArrayBuffer':
      return tagged(Buffer.from(value as ArrayBuffer).toString('base64'));
    case 'Blob':
    case 'File': {
      const file = value as File;
      const stored = {
        bytes: '',
        type: file.type,
        name: file.name,
        lastModified: file.lastModified,
      };
      reads.push(async () => {
        stored.bytes = Buffer.from(await file.arrayBuffer()).toString('base64');
      });
      return tagged(stored);
    }
    default: {
      if (!(type in TYPED_ARRAYS)) throw new TypeError(`Cannot store a value of type ${type}.`);
      const { buffer, byteOffset, byteLength } = value as Uint8Array;
      return tagged(Buffer.from(buffer, byteOffset, byteLength).toString('base64'));
    }
  }
}

export function decodeRow(json: string): Row {
  const parsed: unknown = JSON.parse(json);
  return (json.includes(`"${TYPE}"`) ? decode(parsed) : parsed) as Row;
}

function decode(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(decode);
  const fields = value as Row;
  if (TYPE in fields) return DECODERS[fields[TYPE] as string]!(decode(fields.value) as never);
  return Object.fromEntries(Object.entries(fields).map(([key, part]) => [key, decode(part)]));
}
