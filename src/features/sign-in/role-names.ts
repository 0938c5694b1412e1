import type { Account } from '../../api/index.ts';
import { formatList, formatMoment } from '../../ui/format.ts';

/** `Viewer + Editor (temporary)` */
export function roleNames(roles: Account['roles']): string {
  const names = roles.map(({ name, expiresAt }) => (expiresAt ? `${name} (temporary)` : name));
  return names.join(' + ') || 'No role';
}

/** Several roles' descriptions may contradict each other, so those roles are only named. */
export function rightsInWords(roles: Account['roles']): string {
  if (roles.length <= 1) return roles[0]?.description ?? 'May do nothing until given a role.';
  const spans = roles.map(
    ({ name, expiresAt }) => `of ${name}${expiresAt ? ` until ${formatMoment(expiresAt)}` : ''}`,
  );
  return `Has the rights ${formatList(spans)}.`;
}
