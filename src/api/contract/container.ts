import * as z from 'zod/mini';
import { count } from './fields.ts';

const MAGIC = 'MILEPOST';
/** The magic, then the manifest's length in bytes as a little-endian 32-bit number. */
const HEAD_BYTES = MAGIC.length + 4;

/** The manifest is read into memory, unlike the parts. */
const MAX_MANIFEST_BYTES = 400e6;

const manifestSchema = z.object({ parts: z.array(count), content: z.unknown() });
const placeholder = z.strictObject({ $part: count });

/** Frames JSON that has Blobs in it as one Blob. Their bytes are referred to, never read. */
export function packContainer(value: unknown): Blob {
  const parts: Blob[] = [];
  const content = JSON.stringify(value, (_key, item: unknown) =>
    item instanceof Blob ? { $part: parts.push(item) - 1 } : item,
  );
  const sizes = JSON.stringify(parts.map((part) => part.size));
  const manifest = new Blob([`{"parts":${sizes},"content":${content}}`]);
  const length = new DataView(new ArrayBuffer(4));
  length.setUint32(0, manifest.size, true);
  return new Blob([MAGIC, length, manifest, ...parts], { type: 'application/octet-stream' });
}

/** Undoes `packContainer`. Only the manifest is read: each Blob in the result is a slice of the container. */
export async function unpackContainer(container: Blob): Promise<unknown> {
  const head = await container.slice(0, HEAD_BYTES).arrayBuffer();
  if (head.byteLength < HEAD_BYTES || !new TextDecoder().decode(head).startsWith(MAGIC)) {
    throw new SyntaxError('It is not a Milepost container');
  }
  let offset = HEAD_BYTES + new DataView(head).getUint32(MAGIC.length, true);
  if (offset > MAX_MANIFEST_BYTES) throw new SyntaxError('Its manifest is too large');
  const manifest = manifestSchema.parse(
    JSON.parse(await container.slice(HEAD_BYTES, offset).text()),
  );
  const parts = manifest.parts.map((size) => container.slice(offset, (offset += size)));
  if (offset !== container.size) throw new SyntaxError('Its parts do not add up to its length');
  return withParts(manifest.content, parts);
}

function withParts(value: unknown, parts: Blob[]): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => withParts(item, parts));
  if ('$part' in value) return parts[placeholder.parse(value).$part];
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, withParts(item, parts)]),
  );
}
