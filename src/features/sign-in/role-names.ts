import type { Account } from '../../api/index.ts';

/** `Viewer + Editor (temporary)` */
export function roleNames(roles: Account['roles']): string {
  const names = roles.map(({ name, expiresAt }) => (expiresAt ? `${name} (temporary)` : name));
  return names.join(' + ') || 'No role';
}
