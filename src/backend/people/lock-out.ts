import { grantsOf, holdsPermanently, isLockedOut, LOCK_OUT_REASON } from '../../access/index.ts';
import { User } from '../models/index.ts';
import { ProblemError } from '../problems.ts';

/** A user, a role, or with both ids one user's assignment of one role. */
type Loss = { userId: string; roleId?: string } | { userId?: string; roleId: string };

export const activeUsers = async () => [
  ...(await User.where('active', true).with('roles.permissions').get()),
];

/** Returns a test of whether the workspace is locked, or would be after a loss. */
export async function loadLockOutTest(): Promise<(loss?: Loss) => boolean> {
  const managers = (await activeUsers())
    .filter((user) => user.grants().some(({ permission }) => permission.endsWith('.manage')))
    .map((user) => ({ userId: user.id, roles: user.heldRoles() }));

  return (loss) =>
    isLockedOut(
      managers.map(({ userId, roles }) => {
        const isLost = (roleId: string) =>
          loss !== undefined &&
          (loss.userId ?? userId) === userId &&
          (loss.roleId ?? roleId) === roleId;
        return grantsOf(roles.filter(({ id }) => !isLost(id)));
      }),
    );
}

export async function refuseLockOut(): Promise<void> {
  const isLocked = await loadLockOutTest();
  if (isLocked()) throw new ProblemError('lock-out', `${LOCK_OUT_REASON}.`);
}

/** Version 1.0 let the last `workspace.manage` go. A role that manages roles then gets it back. */
export async function recoverWorkspacePermission(): Promise<void> {
  const users = await activeUsers();
  if (users.some((user) => holdsPermanently(user.grants(), 'workspace.manage'))) return;
  const role = users
    .flatMap((user) => [...user.related('roles')])
    .find(
      (each) => each.pivot.expiresAt === null && each.permissionNames().includes('roles.manage'),
    );
  await role?.permissions().attach('workspace.manage');
}
