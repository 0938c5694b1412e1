import { holdsAll, mayGive } from './escalation.ts';
import { grantsOf, LOCK_OUT_REASON, type Actor, type Expiry, type Grant } from './grants.ts';
import type { Permission } from './permissions.ts';
import { allOf, ALLOWED, disabled, holds } from './verdict.ts';

export interface User {
  /** What their roles give, whether or not they are active. */
  grants: readonly Grant[];
}

export interface Role {
  permissions: readonly Permission[];
  members: readonly { expiresAt: Expiry }[];
}

/** Marks what the workspace cannot lose without being locked out. */
export interface Essential {
  essential: boolean;
}

const dispensable = ({ essential }: Essential) => (essential ? disabled(LOCK_OUT_REASON) : ALLOWED);

function editUser(actor: Actor, { grants }: User) {
  const permissions = grants.map(({ permission }) => permission);
  return allOf(holds(actor, 'users.manage'), holdsAll(actor, permissions, 'This user holds'));
}

function editRole(actor: Actor, { permissions }: Pick<Role, 'permissions'>) {
  return allOf(holds(actor, 'roles.manage'), holdsAll(actor, permissions, 'This role holds'));
}

/** Putting permissions in a role gives them to each member for as long as that member has it. */
function fillRole(actor: Actor, { permissions, members }: Role) {
  const grants = grantsOf(members.map(({ expiresAt }) => ({ permissions, expiresAt })));
  return allOf(editRole(actor, { permissions }), mayGive(actor, grants));
}

export const peopleChecks = {
  /** Their details and their roles, and deleting them permanently. */
  editUser,
  /** Deactivating, and moving to the trash. */
  removeUser: (actor: Actor, user: User & Essential) =>
    allOf(editUser(actor, user), dispensable(user)),
  /** Reactivating, restoring from the trash, and making a link that signs in as them. */
  reinstateUser: (actor: Actor, user: User) =>
    allOf(editUser(actor, user), mayGive(actor, user.grants)),

  /** It takes each member out of the team, which is a change to that user. */
  deleteTeam: (actor: Actor, team: { memberPermissions: readonly Permission[] }) =>
    allOf(holds(actor, 'users.manage'), holdsAll(actor, team.memberPermissions, 'Its users hold')),

  assignRole: (actor: Actor, role: Pick<Role, 'permissions'> & { expiresAt: Expiry }) =>
    allOf(holds(actor, 'users.manage'), mayGive(actor, grantsOf([role]))),
  /** Taking a role from a user, and giving it an expiry. */
  revokeRole: (actor: Actor, { user, role }: { user: User; role: Essential }) =>
    allOf(editUser(actor, user), dispensable(role)),

  /** Renaming, describing and duplicating it, and deleting it permanently. */
  editRole,
  trashRole: (actor: Actor, role: Role & Essential) =>
    allOf(editRole(actor, role), dispensable(role)),
  restoreRole: fillRole,
  /** One cell of the matrix of roles against permissions. */
  togglePermission(actor: Actor, { role, permission }: { role: Role; permission: Permission }) {
    if (role.permissions.includes(permission)) return editRole(actor, role);
    return allOf(
      editRole(actor, role),
      holdsAll(actor, [permission], 'This would grant'),
      fillRole(actor, { permissions: [permission], members: role.members }),
    );
  },
};
