import { mkdirSync, openAsBlob } from 'node:fs';
import { open, readdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Kept } from '../backend/host.ts';
import { newId } from '../backend/storage/new-id.ts';
import { TABLES_WITH_PARTS } from '../backend/storage/rows.ts';
import type { Store } from '../relations/index.ts';
import { explainFullDisk } from './data-folder.ts';

/** The names that `newId` gives. Anything else in the folder is someone else's, and stays. */
const OWN_NAME = /^[0-9a-f]{20}$/;

/**
 * Uploads and the parts of stored tables. A file is whole on the disk before any row names it, and
 * it is never changed, so a crash can leave only files that nothing uses.
 */
export class Files {
  readonly #folder: string;
  readonly #store: Store;
  readonly #requests = new Set<Promise<unknown>>();
  #sweeps = Promise.resolve();
  #isSweepQueued = false;

  constructor(folder: string, store: Store) {
    this.#folder = join(folder, 'tables');
    this.#store = store;
    mkdirSync(this.#folder, { recursive: true, mode: 0o700 });
  }

  /** The result reads from the disk, and lasts as long as its request. */
  async receive(chunks: AsyncIterable<Uint8Array>): Promise<Blob> {
    return this.open(await this.#write(chunks));
  }

  async keep<Parts extends Partial<Record<keyof Parts, Blob>>>(parts: Parts): Promise<Kept<Parts>> {
    const given = Object.entries<Blob | undefined>(parts);
    const kept: Record<string, string> = {};
    for (const [name, part] of given) if (part) kept[name] = await this.#write(part.stream());
    // Windows cannot flush a folder, and does not need to.
    if (process.platform !== 'win32') {
      const folder = await open(this.#folder);
      await folder.sync().finally(() => folder.close());
    }
    return kept as Kept<Parts>;
  }

  readonly pathOf = (name: string): string => join(this.#folder, name);

  open(name: string): Promise<Blob> {
    return openAsBlob(this.pathOf(name));
  }

  /** No file that a request might use is removed until `ended` settles. */
  holdUntil(ended: Promise<unknown>): void {
    this.#requests.add(ended);
    void ended.finally(() => this.#requests.delete(ended));
  }

  /** Removes the files that no row names, and resolves when that is done. */
  sweep(): Promise<void> {
    if (!this.#isSweepQueued) {
      this.#isSweepQueued = true;
      this.#sweeps = this.#sweeps.then(() => this.#removeUnused()).catch(console.error);
    }
    return this.#sweeps;
  }

  async #removeUnused(): Promise<void> {
    this.#isSweepQueued = false;
    const names = await readdir(this.#folder);
    // The uploads that wrote these files have then either been stored or failed.
    await Promise.allSettled(this.#requests);
    const tables = await this.#store.transaction('r', () =>
      Promise.all(TABLES_WITH_PARTS.map((name) => this.#store.table(name).read())),
    );
    const used = new Set(
      tables.flat().flatMap(({ stored }) => Object.values(stored as Record<string, string>)),
    );
    // The downloads that began before a row was deleted have then ended.
    await Promise.allSettled(this.#requests);
    for (const name of names) {
      if (OWN_NAME.test(name) && !used.has(name))
        await rm(join(this.#folder, name), { force: true });
    }
  }

  async #write(chunks: AsyncIterable<Uint8Array>): Promise<string> {
    const name = newId();
    const path = join(this.#folder, name);
    try {
      await writeFile(path, chunks, { flag: 'wx', mode: 0o600, flush: true });
    } catch (error) {
      await rm(path, { force: true });
      explainFullDisk(error);
    }
    void this.sweep();
    return name;
  }
}
