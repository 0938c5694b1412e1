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

/** Opening an entry, or asking a file's size, blocks the page while the browser goes to the disk. */
const FILES_PER_TASK = 50;

const atPath = (path: string, file: File): SourceFile =>
  path ? { name: path, size: file.size, content: file } : file;

/** Unlike a timer, a message is not held back to once a second in a hidden tab. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resume) => (port1.onmessage = resume));
}

export function chosenFiles(chosen: readonly File[]): FileFinder {
  return async (signal, onFound) => {
    if (chosen.length > LIMITS.files) throw overLimit('too-many-files');
    const files: SourceFile[] = [];
    for (const file of chosen) {
      const path = file.webkitRelativePath;
      files.push(atPath(path, file));
      if (!path || files.length % FILES_PER_TASK > 0) continue;
      onFound(files.length);
      await nextTask();
      signal.throwIfAborted();
    }
    return { files, unreadable: [] };
  };
}

/** Call it during the drop event: the browser empties `transfer` afterwards. */
export function droppedFiles(transfer: DataTransfer): FileFinder {
  const files: File[] = [];
  const folders: FileSystemEntry[] = [];
  const items = Array.from(transfer.items);
  for (const item of items) {
    // Among many, what has a type such as application/json is taken for a file without looking.
    const mayBeFolder = items.length <= FILES_PER_TASK || item.type === '';
    const entry = mayBeFolder ? item.webkitGetAsEntry() : null;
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

/** A browser lists a folder in parts, of a hundred entries or of thousands, and then an empty one. */
async function* list(folder: FileSystemEntry, found: FoundFiles) {
  const reader = (folder as FileSystemDirectoryEntry).createReader();
  const next = () => new Promise<FileSystemEntry[]>((ok, fail) => reader.readEntries(ok, fail));
  try {
    for (let entries = await next(); entries.length > 0; entries = await next()) {
      for (let start = 0; start < entries.length; start += FILES_PER_TASK) {
        yield entries.slice(start, start + FILES_PER_TASK);
      }
    }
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
