import { closeSync, existsSync, mkdirSync, openSync } from 'node:fs';
import { join } from 'node:path';
import type { Database } from '../backend/host.ts';
import { MODELS } from '../backend/models/index.ts';
import { startingTables } from '../backend/people/starting-roles.ts';
import { ProblemError } from '../backend/problems.ts';
import { INDEXES, replaceTables } from '../backend/storage/tables.ts';
import { connect, type SchemaVersion } from '../relations/index.ts';
import { openSqlite } from '../relations/sqlite/index.ts';
import { loadDriver } from '../relations/sqlite/sqlite-connection.ts';
import { CREDENTIAL_INDEXES, CREDENTIAL_MODELS } from './credentials.ts';

const DATABASE = 'milepost.db';
/** Version 2 only adds tables and indexes to version 1, so one list serves a new folder and an old one. */
const VERSIONS: SchemaVersion[] = [{ version: 2, stores: { ...INDEXES, ...CREDENTIAL_INDEXES } }];

export const hasWorkspace = (folder: string) => existsSync(join(folder, DATABASE));

/** SQLite would let everyone on the machine read a file that it creates itself. */
function privateFile(folder: string, name: string): string {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const path = join(folder, name);
  if (!existsSync(path)) closeSync(openSync(path, 'a', 0o600));
  return path;
}

/** Takes SQLite's lock on an empty file, which the system frees however the process ends. */
export async function lockFolder(folder: string): Promise<() => void> {
  const Driver = await loadDriver();
  const lock = new Driver(privateFile(folder, 'lock'), { timeout: 0 });
  try {
    lock.exec('PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE');
  } catch (cause) {
    lock.close();
    if ((cause as { code?: string }).code !== 'SQLITE_BUSY') throw cause;
    throw new Error(`Another Milepost server is using ${folder}. Stop that one first.`, { cause });
  }
  return () => {
    lock.exec('ROLLBACK');
    lock.close();
  };
}

const NO_ROOM = ['ENOSPC', 'EDQUOT', 'EFBIG', 'SQLITE_FULL'];

export function explainFullDisk(error: unknown): never {
  if (!NO_ROOM.includes(String((error as { code?: unknown } | null)?.code))) throw error;
  throw new ProblemError(
    'storage-full',
    'There is no room left on the server’s disk, so nothing was saved. Ask whoever runs it to free some space.',
  );
}

/** Opens or creates the folder's database. `onCommit` hears which tables each write has changed. */
export async function openDatabase(
  folder: string,
  onCommit?: (written: ReadonlySet<string>) => void,
) {
  const store = await openSqlite(privateFile(folder, DATABASE), VERSIONS);
  connect(store, [...MODELS, ...CREDENTIAL_MODELS]);
  await store.transaction('rw', async () => {
    if ((await store.table('permissions').count()) === 0)
      await replaceTables(store, startingTables());
  });

  const transact: Database['transact'] = async (mode, work, signal) => {
    const [result, written] = await store
      .transaction(mode, async (transaction) => {
        signal?.throwIfAborted();
        return [await work(transaction), transaction.written] as const;
      })
      .catch(explainFullDisk);
    if (written.size > 0) onCommit?.(written);
    return result;
  };
  return { store, transact };
}
