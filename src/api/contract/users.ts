import * as z from 'zod/mini';
import type { Permission } from '../../access/index.ts';
import {
  byId,
  count,
  distinctIds,
  email,
  expiry,
  flag,
  grant,
  id,
  name,
  named,
  permission,
  search,
  time,
  version,
} from './fields.ts';
import { noInput, noReply, route } from './route.ts';

/** Nobody can manage users without seeing them. */
export const SEE_USERS: Permission[] = ['users.view', 'users.manage'];

const assignment = z.object({
  /** The role's. */
  id,
  name: z.string(),
  expiresAt: expiry,
  /** `null` when that person has been deleted permanently. */
  assignedBy: z.nullable(named),
  assignedAt: time,
});

const user = z.object({
  id,
  version,
  name: z.string(),
  email: z.string(),
  team: z.nullable(named),
  active: z.boolean(),
  /** Expired assignments too, but not those of roles in the trash. */
  roles: z.array(z.extend(assignment, { expired: z.boolean(), essential: z.boolean() })),
  /** What the roles give, or would give if the user were active. */
  grants: z.array(grant),
  /** Whether losing this would lock the workspace. */
  essential: z.boolean(),
  /** Those in the trash too. */
  datasetCount: count,
  createdAt: time,
  deletedAt: z.nullable(time),
});

/** Why a user holds a permission, or why not. */
const explanation = z.object({
  permission,
  granted: z.boolean(),
  until: expiry,
  /** The user's roles that hold the permission, and whether each counts. */
  sources: z.array(
    z.extend(assignment, {
      state: z.enum(['counts', 'expired', 'role-trashed', 'user-inactive', 'user-trashed']),
    }),
  ),
  /** The other roles that would grant it. */
  otherRoles: z.array(named),
});

const roleChoice = z.object({ id, expiresAt: expiry });

const details = z.partial(
  z.object({
    name,
    email,
    teamId: z.nullable(id),
    /** All the roles that the user is to have. */
    roles: z.array(roleChoice).check(distinctIds('Choose each role once')),
  }),
).shape;

export const userRoutes = {
  listUsers: route('GET /users', {
    needs: SEE_USERS,
    input: z.object({ search, trashed: flag }),
    reply: z.array(user),
  }),
  getUser: route('GET /users/:id', { needs: SEE_USERS, input: byId, reply: user }),
  getUserAccess: route('GET /users/:id/access', {
    needs: SEE_USERS,
    input: byId,
    reply: z.array(explanation),
  }),
  getMyAccess: route('GET /me/access', {
    needs: 'sign-in',
    input: noInput,
    reply: z.array(explanation),
  }),
  createUser: route('POST /users', {
    needs: 'users.manage',
    input: z.object({ ...details, name, email }),
    reply: user,
    status: 201,
  }),
  updateUser: route('PATCH /users/:id', {
    needs: 'users.manage',
    input: z.object({ id, version, ...details, active: z.optional(z.boolean()) }),
    reply: user,
  }),
  trashUser: route('DELETE /users/:id', { needs: 'users.manage', input: byId, reply: noReply }),
  restoreUser: route('POST /trash/users/:id/restore', {
    needs: 'users.manage',
    input: byId,
    reply: user,
  }),
  purgeUser: route('DELETE /trash/users/:id', {
    needs: 'users.manage',
    input: z.object({ id, heirId: z.optional(id) }),
    reply: noReply,
  }),
};

export type User = z.output<typeof user>;
export type Assignment = User['roles'][number];
export type RoleChoice = z.output<typeof roleChoice>;
export type Explanation = z.output<typeof explanation>;
