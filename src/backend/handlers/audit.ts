import type { AuditEntry, auditRoutes } from '../../api/contract/index.ts';
import type { Store } from '../../relations/index.ts';
import type { Handlers } from '../requests/handler.ts';
import { compareNames } from '../text.ts';

/** Stored times are all in UTC, so they compare as text. */
const inUtc = (time: string) => new Date(time).toISOString();
const LAST_TEXT = '\uffff';

/** The log only grows, so it is always read through an index that answers the whole question. */
function logBy(store: Store, columns: string[]) {
  const log = store.table('audit');
  const index = log.indexes.find((each) => each.columns.join() === columns.join());
  if (!index) throw new Error(`The audit log has no index on ${columns.join()}.`);
  return { log, index };
}

export const auditHandlers: Handlers<typeof auditRoutes> = {
  listAuditEntries: {
    inStages: ({ actorId, action, from, before, page = 1, pageSize = 25 }, { transact, host }) =>
      transact(async () => {
        const equal = Object.entries({ 'actor.id': actorId, action }).filter(([, value]) => value);
        const { log, index } = logBy(host.database.store, [...equal.map(([name]) => name), 'at']);
        const [lower, upper] = [from ? inUtc(from) : '', before ? inUtc(before) : LAST_TEXT];
        if (lower >= upper) return { entries: [], total: 0, page, pageSize };
        const range = {
          index,
          prefix: equal.map(([, value]) => value),
          lower: { value: lower, open: false },
          upper: { value: upper, open: true },
        };
        const slice = { reverse: true, offset: (page - 1) * pageSize, limit: pageSize };
        const entries = (await log.read(range, slice)) as AuditEntry[];
        return { entries, total: await log.count(range), page, pageSize };
      }),
  },

  listAuditActors: {
    inStages: (_input, { transact, host }) =>
      transact(async () => {
        const { log, index } = logBy(host.database.store, ['actor.id']);
        // One step for each person, who is listed under the name of their latest entry.
        const latestBelow = async (id: string) => {
          const range = {
            index,
            prefix: [],
            lower: { value: '', open: false },
            upper: { value: id, open: true },
          };
          const [entry] = (await log.read(range, { reverse: true, limit: 1 })) as AuditEntry[];
          return entry?.actor;
        };
        const actors = [];
        for (let actor = await latestBelow(LAST_TEXT); actor; actor = await latestBelow(actor.id))
          actors.push(actor);
        return actors.sort(compareNames);
      }),
  },
};
