import { explainRefusal, type Verdict } from '../access/index.ts';
import { isKnownZone } from '../analysis/engine/time/calendar.ts';
import { PROBLEMS, type Problem, type ProblemCode } from '../api/contract/index.ts';

/** Ends a request with problem details, and rolls its transaction back. */
export class ProblemError extends Error {
  override name = 'ProblemError';
  readonly problem: Problem;

  constructor(code: ProblemCode, detail: string, more?: Pick<Problem, 'missing' | 'errors'>) {
    super(detail);
    this.problem = { type: `urn:milepost:${code}`, ...PROBLEMS[code], detail, code, ...more };
  }
}

export function enforce(verdict: Verdict): void {
  if (verdict.state === 'allowed') return;
  throw new ProblemError('forbidden', `${explainRefusal(verdict)}.`, { missing: verdict.missing });
}

export function invalid(field: string, message: string): ProblemError {
  return new ProblemError('invalid', `${message}.`, { errors: [{ field, message }] });
}

export function found<Found>(record: Found | null | undefined, noun: string): Found {
  if (record) return record;
  throw new ProblemError('not-found', `There is no such ${noun}. It may have been deleted.`);
}

export function conflict(noun: string): ProblemError {
  const detail = `Someone else changed this ${noun} meanwhile. Look at their change, then try again.`;
  return new ProblemError('conflict', detail);
}

/** The version that an edit gives the record, provided that it was made on the present one. */
export function nextVersion(record: { version: number }, read: number, noun: string): number {
  if (record.version !== read) throw conflict(noun);
  return read + 1;
}

/** Dexie wraps the browser's errors: a full disk is an `AbortError` with the cause in `inner`. */
export function hasCause(error: unknown, wanted: string, words = /^/): boolean {
  if (typeof error !== 'object' || error === null) return false;
  const { name, message, inner, failures } = error as Partial<Record<string, unknown>>;
  if (name === wanted && words.test(String(message))) return true;
  return [inner, failures].flat().some((cause) => hasCause(cause, wanted, words));
}

/** For a write that a request can do without. */
export function ignoreFullStorage(error: unknown): void {
  if (!(error instanceof ProblemError && error.problem.code === 'storage-full')) throw error;
}

export function refuseUnknownZone(field: string, zone: string | null | undefined): void {
  if (typeof zone === 'string' && !isKnownZone(zone))
    throw invalid(field, 'Choose a known time zone');
}
