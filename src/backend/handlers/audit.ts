import type { auditRoutes } from '../../api/contract/index.ts';
import { AuditEntry } from '../models/index.ts';
import type { Handlers } from '../requests/handler.ts';
import { compareNames } from '../text.ts';

/** Stored times are all in UTC, so they compare as text. */
const inUtc = (time: string) => new Date(time).toISOString();

export const auditHandlers: Handlers<typeof auditRoutes> = {
  async listAuditEntries({ actorId, action, from, before, page = 1, pageSize = 25 }) {
    let query = AuditEntry.orderBy('at', 'desc').orderBy('id', 'desc');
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
    // One step for each person, who is listed under the name of their latest entry.
    const latestBelow = async (id: string) =>
      (
        await AuditEntry.where('actor.id', '<', id)
          .orderBy('actor.id', 'desc')
          .orderBy('id', 'desc')
          .first()
      )?.actor;
    const actors = [];
    for (let actor = await latestBelow('\uffff'); actor; actor = await latestBelow(actor.id))
      actors.push(actor);
    return actors.sort(compareNames);
  },
};
