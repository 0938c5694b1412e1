import { AUDIT_ACTIONS, type AuditAction, type AuditQuery } from '../../api/index.ts';
import { fromClockTime, toClockTime } from '../../ui/zones.ts';

export type AuditParam = 'person' | 'action' | 'from' | 'to' | 'page';

const LAST_PAGE = 1e9;

const isAction = (text: string): text is AuditAction => Object.hasOwn(AUDIT_ACTIONS, text);

/** Midnight in a zone, some days after a calendar day. */
function midnight(day: string, zone: string, daysLater = 0): string | undefined {
  const date = new Date(/^[12]\d{3}-\d\d-\d\d$/.test(day) ? day : NaN);
  if (Number.isNaN(date.setUTCDate(date.getUTCDate() + daysLater))) return undefined;
  return new Date(fromClockTime(toClockTime(date.getTime(), 'UTC'), zone)).toISOString();
}

/** What the URL asks of the log. Whatever makes no sense is skipped. */
export function auditQuery(get: (name: AuditParam) => string, zone: string): AuditQuery {
  const action = get('action');
  const page = Number(get('page'));
  return {
    actorId: get('person') || undefined,
    action: isAction(action) ? action : undefined,
    from: midnight(get('from'), zone),
    before: midnight(get('to'), zone, 1),
    page: Number.isInteger(page) && page >= 1 && page <= LAST_PAGE ? page : 1,
  };
}
