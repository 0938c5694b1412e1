import { ProblemError } from '../server/problems.ts';

export const outdated = () =>
  new ProblemError(
    'schema-outdated',
    'A newer version of Milepost has updated this workspace. Reload the page to go on.',
  );

export const unavailable = () =>
  new ProblemError(
    'storage-unavailable',
    'Milepost keeps its workspace in the browser’s IndexedDB, which is unavailable. Allow this site to store data, or leave private browsing, and reload the page.',
  );

export const full = () =>
  new ProblemError(
    'storage-full',
    'There is no room left in the browser’s storage, so nothing was saved. Delete datasets for good, or free some disk space.',
  );

/** Dexie wraps the browser's errors: a full disk is an `AbortError` with the cause in `inner`. */
export function hasCause(error: unknown, wanted: string, words = /^/): boolean {
  if (typeof error !== 'object' || error === null) return false;
  const { name, message, inner, failures } = error as Partial<Record<string, unknown>>;
  if (name === wanted && words.test(String(message))) return true;
  return [inner, failures].flat().some((cause) => hasCause(cause, wanted, words));
}

/** Safari's private windows have IndexedDB, but refuse to put a Blob in it. */
export const refusesBlobs = (error: unknown) =>
  hasCause(error, 'UnknownError', /Blob/) || hasCause(error, 'DataCloneError', /BlobURL/);

export const isStorageFull = (error: unknown) => hasCause(error, 'QuotaExceededError');

/** For a write that a request can do without. */
export function ignoreFullStorage(error: unknown): void {
  if (!(error instanceof ProblemError && error.problem.code === 'storage-full')) throw error;
}
