import type { Actor } from './grants.ts';
import { namePermissions, type Permission, type Requirement } from './permissions.ts';

/**
 * The answer to "may I?". `hidden`: never, for lack of one of the `missing` permissions.
 * `disabled`: not on this record, or not now.
 */
export type Verdict =
  | { state: 'allowed' }
  | { state: 'disabled'; reason: string; missing?: Permission[] }
  | { state: 'hidden'; missing: Permission[] };

export const ALLOWED: Verdict = { state: 'allowed' };

export function disabled(reason: string, missing?: Permission[]): Verdict {
  return { state: 'disabled', reason, ...(missing && { missing }) };
}

/** Allows only what all allow. "Never" outweighs "not now". */
export function allOf(...verdicts: Verdict[]): Verdict {
  return (
    verdicts.find(({ state }) => state === 'hidden') ??
    verdicts.find(({ state }) => state === 'disabled') ??
    ALLOWED
  );
}

export function holds(actor: Actor, requirement: Requirement): Verdict {
  const wanted = [requirement].flat();
  const held = actor.grants.some(({ permission }) => wanted.includes(permission));
  return held ? ALLOWED : { state: 'hidden', missing: wanted };
}

/** A refusal as a sentence without its full stop. */
export function explainRefusal(verdict: Exclude<Verdict, { state: 'allowed' }>): string {
  return verdict.state === 'disabled'
    ? verdict.reason
    : `This needs the permission ${namePermissions(verdict.missing, 'or')}`;
}
