import { PERMISSIONS, type Permission } from './permissions.ts';

/** When something ends, as an ISO 8601 time, or `null` for never. */
export type Expiry = string | null;

/** A permission that someone holds, and for how long. */
export interface Grant {
  permission: Permission;
  until: Expiry;
}

/** Someone whose rights can be checked. */
export interface Actor {
  id: string;
  grants: readonly Grant[];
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

/** For each of these lists, one active user must always hold all of it with no expiry. */
const ESSENTIAL: Permission[][] = [['roles.manage', 'users.manage'], ['workspace.manage']];

export const holdsPermanently = (grants: readonly Grant[], needed: Permission) =>
  grants.some(({ permission, until }) => permission === needed && until === null);

/** Takes the grants of each active user. */
export function isLockedOut(users: readonly (readonly Grant[])[]): boolean {
  return !ESSENTIAL.every((needs) =>
    users.some((grants) => needs.every((needed) => holdsPermanently(grants, needed))),
  );
}

export const LOCK_OUT_REASON =
  'This would leave no active user who can permanently manage users and roles, or the workspace';
