import { hasExpired } from '../../access/index.ts';
import type { Role as RoleReply } from '../../api/contract/index.ts';
import { Role } from '../models/index.ts';
import type { Snapshot } from '../audit-log.ts';
import { loadLockOutTest } from './lock-out.ts';
import { found } from '../problems.ts';

/** Roles, with all that presenting them needs. */
export const rolesInDetail = () => Role.with('permissions', 'members').orderBy('createdAt');

export async function findRole(id: string): Promise<Role> {
  return found(await rolesInDetail().find(id), 'role');
}

export async function findTrashedRole(id: string): Promise<Role> {
  return found(await rolesInDetail().onlyTrashed().find(id), 'role in the trash');
}

/** What a role gives, and to whom: all that the checks ask about it. */
export function reachOf(role: Role): Pick<RoleReply, 'permissions' | 'members'> {
  return {
    permissions: role.permissionNames(),
    members: [...role.related('members')]
      .map((user) => ({
        id: user.id,
        name: user.name,
        active: user.isPresent(),
        expiresAt: user.pivot.expiresAt,
      }))
      .filter(({ expiresAt }) => !hasExpired(expiresAt)),
  };
}

/** Returns a function that presents a role, as the workspace stands now. */
export async function loadRolePresenter(): Promise<(role: Role) => RoleReply> {
  const locksOut = await loadLockOutTest();
  return (role) => ({
    ...role.getAttributes(),
    ...reachOf(role),
    essential: locksOut({ roleId: role.id }),
  });
}

export async function presentRole(role: Role): Promise<RoleReply> {
  return (await loadRolePresenter())(role);
}

export function roleSnapshot(role: Role): Snapshot {
  return { name: role.name, description: role.description, permissions: role.permissionNames() };
}
