import type { AuditAction, AuditChange, Named } from '../api/contract/index.ts';
import { AuditEntry } from './models/index.ts';

/** A record as the log tells of it: names in place of ids. */
export type Snapshot = Record<string, AuditChange['before']>;

interface Details {
  before?: Snapshot;
  after?: Snapshot;
  /** Fields to list even though they did not change, because they say what did. */
  context?: string[];
  reason?: string;
}

/** Writes an entry in the running transaction, with the fields that differ. */
export async function audit(
  actor: Named | null,
  action: AuditAction,
  target: Named | null,
  { before = {}, after = {}, context = [], reason }: Details = {},
): Promise<void> {
  const changes = Object.keys({ ...before, ...after })
    .map((field) => ({ field, before: orNull(before[field]), after: orNull(after[field]) }))
    .filter(
      (change) =>
        context.includes(change.field) ||
        JSON.stringify(change.before) !== JSON.stringify(change.after),
    );
  if (action.endsWith('.updated') && changes.length === 0) return;

  await AuditEntry.create({
    at: new Date().toISOString(),
    actor: actor && { id: actor.id, name: actor.name },
    action,
    target: target && { id: target.id, name: target.name },
    changes,
    reason: reason ?? null,
  });
}

export const INTO_TRASH: Details = { before: { trashed: false }, after: { trashed: true } };
export const OUT_OF_TRASH: Details = { before: { trashed: true }, after: { trashed: false } };

function orNull(value: Snapshot[string] | undefined): Snapshot[string] {
  const isEmpty = value === '' || (Array.isArray(value) && value.length === 0);
  return isEmpty ? null : (value ?? null);
}
