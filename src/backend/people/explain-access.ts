import { hasExpired, PERMISSIONS } from '../../access/index.ts';
import type { Explanation } from '../../api/contract/index.ts';
import { Role, User, type Assignment } from '../models/index.ts';
import { found } from '../problems.ts';
import { loadAssignmentPresenter } from './present-user.ts';

function stateOf(
  user: User,
  role: Role & { pivot: Assignment },
): Explanation['sources'][number]['state'] {
  if (hasExpired(role.pivot.expiresAt)) return 'expired';
  if (role.trashed()) return 'role-trashed';
  if (user.trashed()) return 'user-trashed';
  return user.active ? 'counts' : 'user-inactive';
}

/** For each permission, which roles give it to the user, or what stands in the way. */
export async function explainAccess(userId: string): Promise<Explanation[]> {
  const user = found(await User.withTrashed().with('roles.permissions').find(userId), 'user');
  const grants = user.isPresent() ? user.grants() : [];
  const assigned = [...(await user.roles().withTrashed().with('permissions').get())];
  const others = [...(await Role.with('permissions').orderBy('createdAt').get())].filter(
    (role) => !assigned.some(({ id }) => id === role.id),
  );
  const presentAssignment = await loadAssignmentPresenter();

  return PERMISSIONS.map((permission) => {
    const hasIt = (role: Role) => role.permissionNames().includes(permission);
    const grant = grants.find((held) => held.permission === permission);
    return {
      permission,
      granted: grant !== undefined,
      until: grant?.until ?? null,
      sources: assigned
        .filter(hasIt)
        .map((role) => ({ ...presentAssignment(role), state: stateOf(user, role) })),
      otherRoles: others.filter(hasIt),
    };
  });
}
