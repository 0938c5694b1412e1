import { administersForGood, grantsOf, LOCK_OUT_REASON } from '../../src/access/index.ts';
import { User } from '../models/index.ts';
import { ProblemError } from './problems.ts';

/** A user, a role, or with both ids one user's assignment of one role. */
type Loss = { userId: string; roleId?: string } | { userId?: string; roleId: string };

/** Returns a test of whether the workspace is locked, or would be after a loss. */
export async function loadLockOutTest(): Promise<(loss?: Loss) => boolean> {
  const users = [...(await User.where('active', true).with('roles.permissions').get())]
    .map((user) => ({ id: user.id, roles: user.heldRoles() }))
    .filter(({ roles }) => administersForGood(grantsOf(roles)));

  return (loss) =>
    !users.some(({ id: userId, roles }) => {
      const isLost = (roleId: string) =>
        loss !== undefined &&
        (loss.userId ?? userId) === userId &&
        (loss.roleId ?? roleId) === roleId;
      return administersForGood(grantsOf(roles.filter(({ id }) => !isLost(id))));
    });
}

export async function refuseLockOut(): Promise<void> {
  const isLocked = await loadLockOutTest();
  if (isLocked()) throw new ProblemError('lock-out', `${LOCK_OUT_REASON}.`);
}
