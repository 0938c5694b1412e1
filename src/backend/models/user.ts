import { grantsOf, type Grant, type HeldRole } from '../../access/index.ts';
import { Model, Pivot } from '../../relations/index.ts';
import type { Row } from '../storage/rows.ts';
import { Dataset } from './dataset.ts';
import { Role } from './role.ts';

export class Assignment extends Pivot<Row<'role_user'>> {}

export class Preferences extends Model<Row<'preferences'>> {
  static modelName = 'Preferences';
  static table = 'preferences';
}

export class User extends Model<Row<'users'>> {
  static modelName = 'User';
  static table = 'users';
  static timestamps = true;
  static softDeletes = true;
  static pivots = ['roles'];

  team() {
    return this.belongsTo(Team);
  }
  preferences() {
    return this.hasOne(Preferences);
  }
  datasets() {
    return this.hasMany(Dataset, 'ownerId');
  }
  roles() {
    return this.belongsToMany(Role, Assignment).orderBy('nameKey');
  }

  /** Whether they can sign in, and their roles count. */
  isPresent(): boolean {
    return this.active && !this.trashed();
  }

  /** Needs `roles.permissions` loaded. */
  heldRoles(): (HeldRole & { id: string })[] {
    return [...this.related('roles')].map((role) => ({
      id: role.id,
      permissions: role.permissionNames(),
      expiresAt: role.pivot.expiresAt,
    }));
  }

  /** What their roles give at this moment. Needs `roles.permissions` loaded. */
  grants(): Grant[] {
    return grantsOf(this.heldRoles());
  }
}

export class Team extends Model<Row<'teams'>> {
  static modelName = 'Team';
  static table = 'teams';
  static timestamps = true;

  users() {
    return this.hasMany(User);
  }
  datasets() {
    return this.hasManyThrough(Dataset, User, 'teamId', 'ownerId');
  }
}
