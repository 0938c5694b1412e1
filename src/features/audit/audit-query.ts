import { AUDIT_ACTIONS, type AuditAction, type AuditQuery } from '../../api/index.ts';

export type AuditParam = 'person' | 'action' | 'from' | 'to' | 'page';

const LAST_PAGE = 1e9;

const isAction = (text: string): text is AuditAction => Object.hasOwn(AUDIT_ACTIONS, text);

/** Midnight in the browser's zone, some days after a calendar day. */
function midnight(day: string, daysLater = 0): string | undefined {
  const date = new Date(/^[12]\d{3}-\d\d-\d\d$/.test(day) ? `${day}T00:00` : NaN);
  date.setDate(date.getDate() + daysLater);
  return Number.isNaN(date.getTime()) ? undefined : date.toISOString();
}

/** What the URL asks of the log. Whatever makes no sense is passed over. */
export function auditQuery(get: (name: AuditParam) => string): AuditQuery {
  const action = get('action');
  const page = Number(get('page'));
  return {
    actorId: get('person') || undefined,
    action: isAction(action) ? action : undefined,
    from: midnight(get('from')),
    before: midnight(get('to'), 1),
    page: Number.isInteger(page) && page >= 1 && page <= LAST_PAGE ? page : 1,
  };
}
