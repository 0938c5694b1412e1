import { grantsOf, isLockedOut, type Expiry, type Grant } from './grants.ts';
import { PERMISSIONS, type Permission } from './permissions.ts';

interface Member {
  id: string;
  name: string;
  /** Neither deactivated nor in the trash. */
  active: boolean;
  expiresAt: Expiry;
}

export interface RoleWithMembers {
  id: string;
  permissions: readonly Permission[];
  members: readonly Member[];
}

export interface RolePreview {
  /** The active users whose permissions would change. */
  users: { id: string; name: string; gains: Permission[]; loses: Permission[] }[];
  locksOut: boolean;
  /** Permissions that nobody would hold any more, so that nobody could grant them again. */
  abandoned: Permission[];
}

/** Who would gain or lose what if some of the workspace's roles had other permissions. */
export function previewRoleChanges(
  roles: readonly RoleWithMembers[],
  changes: readonly Pick<RoleWithMembers, 'id' | 'permissions'>[],
): RolePreview {
  const changed = roles.map((role) => ({ ...role, ...changes.find(({ id }) => id === role.id) }));
  const members = roles.flatMap((role) => role.members).filter(({ active }) => active);
  const names = new Map(members.map(({ id, name }) => [id, name]));
  const users = [...names].map(([id, name]) => ({
    id,
    name,
    before: grantsOfMember(roles, id),
    after: grantsOfMember(changed, id),
  }));

  return {
    users: users
      .map(({ id, name, before, after }) => ({
        id,
        name,
        gains: onlyIn(after, before),
        loses: onlyIn(before, after),
      }))
      .filter(({ gains, loses }) => gains.length + loses.length > 0),
    locksOut: isLockedOut(users.map(({ after }) => after)),
    abandoned: onlyIn(
      users.flatMap(({ before }) => before),
      users.flatMap(({ after }) => after),
    ),
  };
}

function grantsOfMember(roles: readonly RoleWithMembers[], userId: string): Grant[] {
  return grantsOf(
    roles.flatMap(({ permissions, members }) =>
      members
        .filter(({ id }) => id === userId)
        .map(({ expiresAt }) => ({ permissions, expiresAt })),
    ),
  );
}

function onlyIn(these: Grant[], those: Grant[]): Permission[] {
  const has = (grants: Grant[], wanted: Permission) =>
    grants.some(({ permission }) => permission === wanted);
  return PERMISSIONS.filter((permission) => has(these, permission) && !has(those, permission));
}
