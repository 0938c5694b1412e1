const TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let value = byte;
  for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
  return value;
});

/** Small enough that no step holds up the page. */
const STEP_BYTES = 2 ** 20;

/** The CRC-32 that zip and gzip use, of a Blob of any size. */
export async function crc32(blob: Blob): Promise<number> {
  let sum = -1;
  for (let start = 0; start < blob.size; start += STEP_BYTES) {
    sum = extend(sum, new Uint8Array(await blob.slice(start, start + STEP_BYTES).arrayBuffer()));
  }
  return ~sum >>> 0;
}

function extend(sum: number, bytes: Uint8Array): number {
  for (let index = 0; index < bytes.length; index++) {
    sum = (TABLE[(sum ^ (bytes[index] ?? 0)) & 0xff] ?? 0) ^ (sum >>> 8);
  }
  return sum;
}
