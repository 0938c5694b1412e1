const FNV_OFFSET = 0x811c9dc5 | 0;
const FNV_PRIME = 0x01000193;

/**
 * FNV-1a over 32-bit words, with a rotation so that high bits reach the low ones. Each step can be
 * undone, so a change within one word always shows. The array must start on a 4-byte boundary.
 */
export function checksum({ buffer, byteOffset, byteLength }: ArrayBufferView): number {
  const words = new Int32Array(buffer, byteOffset, Math.floor(byteLength / 4));
  const rest = new Uint8Array(buffer, byteOffset + words.byteLength, byteLength % 4);
  return mix(mix(FNV_OFFSET, words), Int32Array.from(rest)) >>> 0;
}

function mix(sum: number, words: Int32Array): number {
  for (let index = 0; index < words.length; index++) {
    sum = Math.imul(((sum << 13) | (sum >>> 19)) ^ words[index]!, FNV_PRIME);
  }
  return sum;
}
