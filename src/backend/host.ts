import type { Route } from '../api/contract/index.ts';
import type { Mode, Store, Transaction } from '../relations/index.ts';
import type { Caller } from './requests/callers.ts';
import type { Tables } from './storage/rows.ts';

export interface Database {
  readonly store: Store;
  /** Runs work over all tables. If it throws, or the signal aborts first, nothing is stored. */
  transact<T>(
    mode: Mode,
    work: (transaction: Transaction) => Promise<T>,
    signal?: AbortSignal,
  ): Promise<T>;
}

/** Some parts as a row holds them: the parts themselves, or the names of their files. */
export type Kept<Parts> = { [Name in keyof Parts]: Blob | string };

/** What differs between the page and a server. */
export interface Host {
  database: Database;
  /** The id of the user whose token this is. It runs in a transaction. */
  identify: (token: string) => Promise<string | null>;
  readBody: (request: Request, route: Route) => Promise<Blob>;
  /** These two run outside any transaction. */
  keepParts: <Parts extends Partial<Record<keyof Parts, Blob>>>(
    parts: Parts,
  ) => Promise<Kept<Parts>>;
  openPart: (kept: Blob | string) => Promise<Blob>;
  /** Whether a dataset is too large to download, so that the host answers questions about it. */
  answersFor?: (dataset: { bytes: number }) => boolean;
  /** Runs in each transaction that has changed users or roles. */
  afterRightsChange?: () => Promise<void>;
  /** Adapts a backup's tables, in the transaction that then stores them. */
  beforeRestore?: (tables: Tables, caller: Caller) => Promise<void>;
}
