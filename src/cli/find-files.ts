import {
  closeSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { join, sep } from 'node:path';
import type { InputFile } from '../analysis/import/options.ts';

export interface FoundFiles {
  files: InputFile[];
  /** One message for each path that could not be opened. */
  faults: string[];
}

const CAUSES = new Map([
  ['ENOENT', 'There is no such file or folder.'],
  ['ENOTDIR', 'There is no such file or folder.'],
  ['EACCES', 'Permission to read it was denied.'],
  ['ELOOP', 'It is a link that leads back to itself.'],
]);

/** The files at these paths and in the folders below them. Links are followed, each folder once. */
export function findFiles(paths: readonly string[]): FoundFiles {
  const found: FoundFiles = { files: [], faults: [] };
  const visited = new Set<string>();

  function visit(path: string, isNamed: boolean): void {
    const name = path.replaceAll(sep, '/');
    try {
      const stats = statSync(path);
      if (stats.isDirectory()) {
        const folder = realpathSync(path);
        if (visited.has(folder)) return;
        visited.add(folder);
        for (const entry of readdirSync(path).sort()) visit(join(path, entry), false);
      } else if (stats.isFile()) {
        found.files.push({ name, size: stats.size, content: (from, to) => read(path, from, to) });
      } else if (isNamed) {
        // A pipe has no size and cannot be read twice. One that merely lies in a folder might block.
        const bytes = readFileSync(path);
        found.files.push({ name, size: bytes.length, content: new Blob([bytes]) });
      }
    } catch (error) {
      const { code = '', message } = error as NodeJS.ErrnoException;
      found.faults.push(`${name}: ${CAUSES.get(code) ?? message}`);
    }
  }

  for (const path of paths) visit(path, true);
  return found;
}

/** Opens the file for each range, so that a folder of any size holds no descriptors open. */
function read(path: string, start: number, end: number): Uint8Array {
  const bytes = new Uint8Array(end - start);
  const descriptor = openSync(path, 'r');
  try {
    let filled = 0;
    while (filled < bytes.length) {
      const count = readSync(descriptor, bytes, filled, bytes.length - filled, start + filled);
      if (count === 0) throw new Error('the file shrank while it was being read');
      filled += count;
    }
    return bytes;
  } finally {
    closeSync(descriptor);
  }
}
