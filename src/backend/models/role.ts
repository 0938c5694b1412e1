import { PERMISSIONS, type Permission as PermissionName } from '../../access/index.ts';
import { Model } from '../../relations/index.ts';
import type { Row } from '../storage/rows.ts';
import { Assignment, User } from './user.ts';

export class Permission extends Model<Row<'permissions'>> {
  static modelName = 'Permission';
  static table = 'permissions';
}

export class Role extends Model<Row<'roles'>> {
  static modelName = 'Role';
  static table = 'roles';
  static timestamps = true;
  static softDeletes = true;
  static pivots = ['permissions', 'members'];

  permissions() {
    return this.belongsToMany(Permission);
  }
  /** Those in the trash too: they come back with the role. */
  members() {
    return this.belongsToMany(User, Assignment).withTrashed().orderBy('createdAt');
  }

  /** Needs `permissions` loaded. */
  permissionNames(): PermissionName[] {
    const held = new Set(this.related('permissions').pluck('id'));
    return PERMISSIONS.filter((permission) => held.has(permission));
  }
}
