import { hasExpired } from '../../access/index.ts';
import type { Named, User as UserReply } from '../../api/contract/index.ts';
import { User, type Assignment } from '../models/index.ts';
import type { Snapshot } from '../audit-log.ts';
import { loadLockOutTest } from './lock-out.ts';
import { found } from '../problems.ts';

/** Users, with all that presenting them needs. */
export const usersInDetail = () =>
  User.with('team', 'roles.permissions').with('datasets', (datasets) => datasets.withTrashed());

export async function findUser(id: string): Promise<User> {
  return found(await usersInDetail().find(id), 'user');
}

export async function findTrashedUser(id: string): Promise<User> {
  return found(await usersInDetail().onlyTrashed().find(id), 'user in the trash');
}

/** Returns a function that presents a role as assigned to a user. */
export async function loadAssignmentPresenter() {
  const people = new Map([...(await User.withTrashed().get())].map((user) => [user.id, user]));
  return ({ id, name, pivot }: Named & { pivot: Assignment }) => ({
    id,
    name,
    expiresAt: pivot.expiresAt,
    assignedAt: pivot.assignedAt,
    assignedBy: people.get(pivot.assignedById ?? '') ?? null,
  });
}

/** Returns a function that presents a user, as the workspace stands now. */
export async function loadUserPresenter(): Promise<(user: User) => UserReply> {
  const presentAssignment = await loadAssignmentPresenter();
  const locksOut = await loadLockOutTest();

  return (user) => ({
    ...user.getAttributes(),
    team: user.related('team'),
    roles: [...user.related('roles')].map((role) => ({
      ...presentAssignment(role),
      expired: hasExpired(role.pivot.expiresAt),
      essential: locksOut({ userId: user.id, roleId: role.id }),
    })),
    grants: user.grants(),
    essential: locksOut({ userId: user.id }),
    datasetCount: user.related('datasets').count(),
  });
}

export async function presentUser(user: User): Promise<UserReply> {
  return (await loadUserPresenter())(user);
}

export function userSnapshot(user: User): Snapshot {
  const { name, email, active } = user;
  return { name, email, team: user.related('team')?.name ?? null, active };
}
