import { PERMISSIONS, type Permission } from './permissions.ts';

/** When something ends, as an ISO 8601 time, or `null` for never. */
export type Expiry = string | null;

/** A permission that someone holds, and for how long. */
export interface Grant {
  permission: Permission;
  until: Expiry;
}

/** A role as one user holds it. */
export interface HeldRole {
  permissions: readonly Permission[];
  expiresAt: Expiry;
}

const endOf = (expiry: Expiry) => (expiry === null ? Infinity : Date.parse(expiry));

export const hasExpired = (expiry: Expiry, now = Date.now()) => endOf(expiry) <= now;

export const outlasts = (expiry: Expiry, other: Expiry) => endOf(expiry) > endOf(other);

/** What the roles give at this moment. Where several give a permission, the longest counts. */
export function grantsOf(roles: readonly HeldRole[], now = Date.now()): Grant[] {
  const current = roles.filter((role) => !hasExpired(role.expiresAt, now));
  return PERMISSIONS.flatMap((permission) => {
    const expiries = current
      .filter((role) => role.permissions.includes(permission))
      .map((role) => role.expiresAt);
    if (expiries.length === 0) return [];
    return { permission, until: expiries.reduce((a, b) => (outlasts(b, a) ? b : a)) };
  });
}

const ADMINISTRATION: Permission[] = ['roles.manage', 'users.manage'];

/** A workspace must always keep one active user whose grants pass this test. */
export function administersForGood(grants: readonly Grant[]): boolean {
  return ADMINISTRATION.every((needed) =>
    grants.some(({ permission, until }) => permission === needed && until === null),
  );
}

export const LOCK_OUT_REASON =
  'This would leave no active user who can permanently manage both users and roles';
