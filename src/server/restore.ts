import { grantsOf, mayGive, type Actor } from '../access/index.ts';
import { User } from '../backend/models/index.ts';
import type { Caller } from '../backend/requests/callers.ts';
import { newId } from '../backend/storage/new-id.ts';
import { uniqueKey, type Row, type Tables } from '../backend/storage/rows.ts';
import { Password, Session } from './credentials.ts';

/** A backup has no passwords, so whoever restores it must come through with their own. */
export async function adaptBackup(tables: Tables, caller: Caller): Promise<void> {
  // Demo accounts stay as the owners of their work, but are no people.
  const known = new Set(await User.withTrashed().pluck('id'));
  for (const user of tables.users)
    if (user.id.startsWith('demo-') && !known.has(user.id)) user.active = false;

  const restorer = await User.with('roles.permissions').findOrFail(caller.id);
  const row = keepAccount(tables, restorer);
  if (row.id !== restorer.id) {
    await Password.where('userId', row.id).delete();
    await Session.where('userId', row.id).delete();
    await Password.where('userId', restorer.id).update({ userId: row.id });
    await Session.where('userId', restorer.id).update({ userId: row.id });
  }
  if (mayGive(actorIn(tables, row.id), caller.grants).state !== 'allowed')
    keepRoles(tables, restorer, row.id);
}

/** The restorer is the backup's user with their address or their id, or else is added to it. */
function keepAccount({ users }: Tables, restorer: User): Row<'users'> {
  const { id, email, emailKey } = restorer;
  const row =
    users.find((user) => user.emailKey === emailKey) ?? users.find((user) => user.id === id);
  if (row) return Object.assign(row, { email, emailKey, active: true, deletedAt: null });
  const added = { ...restorer.getAttributes(), teamId: null };
  users.push(added);
  return added;
}

const permissionsOf = ({ permission_role }: Tables, id: string) =>
  permission_role.filter(({ roleId }) => roleId === id).map(({ permissionId }) => permissionId);

const liveRoles = ({ roles }: Tables) => roles.filter(({ deletedAt }) => deletedAt === null);

function actorIn(tables: Tables, id: string): Actor {
  const held = tables.role_user
    .filter(
      ({ userId, roleId }) => userId === id && liveRoles(tables).some((role) => role.id === roleId),
    )
    .map(({ roleId, expiresAt }) => ({ permissions: permissionsOf(tables, roleId), expiresAt }));
  return { id, grants: grantsOf(held) };
}

/** Each role of theirs becomes the backup's role with the same permissions, or else a new one. */
function keepRoles(tables: Tables, restorer: User, userId: string): void {
  for (const role of restorer.related('roles')) {
    const permissions = role.permissionNames();
    const isSame = ({ id }: Row<'roles'>) =>
      permissionsOf(tables, id).sort().join() === permissions.toSorted().join();
    const roleId = liveRoles(tables).find(isSame)?.id ?? newId();
    if (!tables.roles.some(({ id }) => id === roleId)) {
      let { name } = role;
      while (tables.roles.some(({ nameKey }) => nameKey === uniqueKey(name))) name += ' (kept)';
      tables.roles.push({ ...role.getAttributes(), id: roleId, name, nameKey: uniqueKey(name) });
      tables.permission_role.push(...permissions.map((permissionId) => ({ roleId, permissionId })));
    }
    const { expiresAt, assignedAt } = role.pivot;
    tables.role_user = [
      ...tables.role_user.filter((each) => each.userId !== userId || each.roleId !== roleId),
      { userId, roleId, expiresAt, assignedAt, assignedById: userId },
    ];
  }
}
