import type { auditRoutes } from '../../src/api/contract/index.ts';
import { AuditEntry } from '../models/index.ts';
import type { Handlers } from '../server/handler.ts';
import { compareNames } from '../server/text.ts';

/** Stored times are all in UTC, so they compare as text. */
const inUtc = (time: string) => new Date(time).toISOString();

export const auditHandlers: Handlers<typeof auditRoutes> = {
  async listAuditEntries({ actorId, action, from, before, page = 1, pageSize = 25 }) {
    let query = AuditEntry.orderBy('id', 'desc');
    if (actorId) query = query.where('actor.id', actorId);
    if (action) query = query.where('action', action);
    if (from) query = query.where('at', '>=', inUtc(from));
    if (before) query = query.where('at', '<', inUtc(before));

    const entries = await query
      .skip((page - 1) * pageSize)
      .limit(pageSize)
      .get();
    return { entries: [...entries], total: await query.count(), page, pageSize };
  },

  async listAuditActors() {
    // A person who was renamed is listed once, under the name of their latest entry.
    const actors = [...(await AuditEntry.orderBy('id').pluck('actor'))].filter(
      (actor) => actor !== null,
    );
    return [...new Map(actors.map((actor) => [actor.id, actor])).values()].sort(compareNames);
  },
};
