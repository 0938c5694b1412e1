import { existsSync } from 'node:fs';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';

/** Such as `2026-12-21/20261221T051000Z.json.gz`, which sorts by time and is valid on Windows. */
export function snapshotName(time: Date): string {
  const iso = time.toISOString();
  return `${iso.slice(0, 10)}/${iso.replace(/[-:]|\.\d+/g, '')}.json.gz`;
}

/** Writes the whole file or none of it. Resolves to false when the file is already there. */
export async function saveSnapshot(path: string, bytes: Uint8Array): Promise<boolean> {
  if (existsSync(path)) return false;
  const folder = dirname(path);
  await mkdir(folder, { recursive: true });
  // Imports skip names that start with `._`, so even what a power cut leaves is never read.
  const partial = join(folder, `._${crypto.randomUUID()}.partial`);
  try {
    await writeFile(partial, gzipSync(bytes), { flush: true });
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
  return true;
}
