import { mkdtempSync, openAsBlob, rmSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A short import touches no disk. */
const BYTES_IN_MEMORY = 100e6;
const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Moves the days of a long import to temporary files, which `clear` or an interruption removes. */
export function spillFolder() {
  let [bytes, files] = [0, 0];
  let folder: string | undefined;

  function clear(): void {
    for (const signal of SIGNALS) process.off(signal, clearAndEnd);
    if (folder) rmSync(folder, { recursive: true, force: true });
  }
  function clearAndEnd(signal: NodeJS.Signals): void {
    clear();
    process.kill(process.pid, signal);
  }

  async function spill(part: Blob): Promise<Blob> {
    if ((bytes += part.size) <= BYTES_IN_MEMORY) return part;
    try {
      if (!folder) for (const signal of SIGNALS) process.on(signal, clearAndEnd);
      const path = join((folder ??= mkdtempSync(join(tmpdir(), 'milepost-'))), String(++files));
      await writeFile(path, part.stream());
      return await openAsBlob(path);
    } catch (cause) {
      const advice = 'Free some space there, or set TMPDIR to another folder.';
      throw new Error(
        `These files need temporary space in ${tmpdir()}: ${(cause as Error).message}. ${advice}`,
        { cause },
      );
    }
  }
  return { spill, clear };
}
