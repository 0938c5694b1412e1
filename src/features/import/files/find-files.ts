import type { FailedFile } from '../../../analysis/import/import-error.ts';
import type { SourceFile } from '../../../analysis/import/options.ts';
import { failedWith, overLimit } from '../../../feeds/failures.ts';
import { LIMITS } from '../../../feeds/limits.ts';

export interface FoundFiles {
  /** Each is named by its path. */
  files: SourceFile[];
  /** What a folder lists, but the browser would not open. */
  unreadable: FailedFile[];
}

/** Gathers what a person dropped or chose, which takes a while for a large folder. */
export type FileFinder = (
  signal: AbortSignal,
  onFound: (count: number) => void,
) => Promise<FoundFiles>;

const FILES_PER_TASK = 200;

const atPath = (path: string, file: File): SourceFile =>
  path ? { name: path, size: file.size, content: file } : file;

export function chosenFiles(chosen: readonly File[]): FileFinder {
  return async (signal, onFound) => {
    if (chosen.length > LIMITS.files) throw overLimit('too-many-files');
    const files: SourceFile[] = [];
    for (const file of chosen) {
      files.push(atPath(file.webkitRelativePath, file));
      if (files.length % FILES_PER_TASK > 0) continue;
      // Asking for a file's size blocks while the browser looks at the disk.
      onFound(files.length);
      await new Promise((resume) => setTimeout(resume));
      signal.throwIfAborted();
    }
    return { files, unreadable: [] };
  };
}

/** Call it during the drop event: the browser empties `transfer` afterwards. */
export function droppedFiles(transfer: DataTransfer): FileFinder {
  const files: File[] = [];
  const folders: FileSystemEntry[] = [];
  for (const item of Array.from(transfer.items)) {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    if (entry?.isDirectory) folders.push(entry);
    else if (file) files.push(file);
  }

  return async (signal, onFound) => {
    const found: FoundFiles = { files, unreadable: [] };
    // The loop also reaches the folders that it adds.
    for (const folder of folders) {
      for await (const entries of list(folder, found)) {
        signal.throwIfAborted();
        folders.push(...entries.filter((entry) => entry.isDirectory));
        await Promise.all(entries.filter(isFile).map((entry) => open(entry, found)));
        if (files.length > LIMITS.files) throw overLimit('too-many-files');
        onFound(files.length);
      }
    }
    return found;
  };
}

const isFile = (entry: FileSystemEntry): entry is FileSystemFileEntry => entry.isFile;
const pathOf = (entry: FileSystemEntry) => entry.fullPath.replace(/^\//, '');

/** A browser gives a folder's entries a hundred at a time, and then an empty list. */
async function* list(folder: FileSystemEntry, found: FoundFiles) {
  const reader = (folder as FileSystemDirectoryEntry).createReader();
  const next = () => new Promise<FileSystemEntry[]>((ok, fail) => reader.readEntries(ok, fail));
  try {
    for (let entries = await next(); entries.length > 0; entries = await next()) yield entries;
  } catch (error) {
    found.unreadable.push(unreadable(folder, error));
  }
}

async function open(entry: FileSystemFileEntry, found: FoundFiles): Promise<void> {
  try {
    const file = await new Promise<File>((ok, fail) => entry.file(ok, fail));
    found.files.push(atPath(pathOf(entry), file));
  } catch (error) {
    found.unreadable.push(unreadable(entry, error));
  }
}

const unreadable = (entry: FileSystemEntry, error: unknown): FailedFile => ({
  name: pathOf(entry),
  ...failedWith('unreadable', 'It could not be opened', error).toFailure(),
});
