import { check, PERMISSIONS } from '../../access/index.ts';
import type { roleRoutes } from '../../api/contract/index.ts';
import { Role } from '../models/index.ts';
import {
  findRole,
  findTrashedRole,
  loadRolePresenter,
  presentRole,
  reachOf,
  rolesInDetail,
  roleSnapshot,
} from '../people/present-role.ts';
import { audit, INTO_TRASH, OUT_OF_TRASH } from '../audit-log.ts';
import type { Handlers } from '../requests/handler.ts';
import { enforce, invalid, nextVersion } from '../problems.ts';
import { uniqueKey } from '../storage/rows.ts';

async function freeNameKey(name: string, ownId?: string): Promise<string> {
  const nameKey = uniqueKey(name);
  const other = await Role.withTrashed().where('nameKey', nameKey).first();
  if (!other || other.id === ownId) return nameKey;
  throw invalid(
    'name',
    `${other.trashed() ? 'A role in the trash' : 'Another role'} has this name`,
  );
}

export const roleHandlers: Handlers<typeof roleRoutes> = {
  async listRoles({ trashed }) {
    const roles = await (trashed ? rolesInDetail().onlyTrashed() : rolesInDetail()).get();
    return [...roles].map(await loadRolePresenter());
  },

  async createRole({ name, description = '', permissions = [] }, caller) {
    enforce(check(caller, 'editRole', { permissions }));
    const nameKey = await freeNameKey(name);
    const role = await Role.create({ name, nameKey, description, version: 1, deletedAt: null });
    await role.permissions().sync(permissions);
    await role.load('permissions', 'members');
    await audit(caller, 'role.created', role, { after: roleSnapshot(role) });
    return await presentRole(role);
  },

  async updateRole({ id, version: read, ...changes }, caller) {
    const role = await findRole(id);
    enforce(check(caller, 'editRole', reachOf(role)));
    const version = nextVersion(role, read, 'role');
    const before = roleSnapshot(role);
    await role.update({
      ...changes,
      nameKey: await freeNameKey(changes.name ?? role.name, id),
      version,
    });
    await audit(caller, 'role.updated', role, { before, after: roleSnapshot(role) });
    return await presentRole(role);
  },

  async saveRoleMatrix({ roles }, caller) {
    for (const { id, version, permissions } of roles) {
      const role = await findRole(id);
      const reach = reachOf(role);
      const toggled = PERMISSIONS.filter(
        (name) => permissions.includes(name) !== reach.permissions.includes(name),
      );
      const next = nextVersion(role, version, 'role');
      if (toggled.length === 0) continue;
      for (const permission of toggled)
        enforce(check(caller, 'togglePermission', { role: reach, permission }));

      const before = roleSnapshot(role);
      await role.permissions().toggle(toggled);
      await role.update({ version: next });
      await audit(caller, 'role.updated', role, {
        before,
        after: roleSnapshot(await role.load('permissions')),
      });
    }
    return [...(await rolesInDetail().get())].map(await loadRolePresenter());
  },

  async trashRole({ id }, caller) {
    const role = await findRole(id);
    enforce(check(caller, 'editRole', reachOf(role)));
    await role.delete();
    await audit(caller, 'role.trashed', role, INTO_TRASH);
  },

  async restoreRole({ id }, caller) {
    const role = await findTrashedRole(id);
    enforce(check(caller, 'restoreRole', reachOf(role)));
    await role.restore();
    await audit(caller, 'role.restored', role, OUT_OF_TRASH);
    return await presentRole(role);
  },

  async purgeRole({ id }, caller) {
    const role = await findTrashedRole(id);
    enforce(check(caller, 'editRole', reachOf(role)));
    const members = [...role.related('members').pluck('name')];
    await audit(caller, 'role.purged', role, { before: { ...roleSnapshot(role), members } });
    await role.forceDelete();
  },
};
