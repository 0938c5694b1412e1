import * as z from 'zod/mini';
import type { Permission } from '../../access/index.ts';
import {
  byId,
  description,
  distinctIds,
  expiry,
  flag,
  id,
  name,
  named,
  permission,
  time,
  version,
} from './fields.ts';
import { noReply, route } from './route.ts';
import { SEE_USERS } from './users.ts';

/** A user's page names their roles, and assigning one starts from the list. */
export const SEE_ROLES: Permission[] = [...SEE_USERS, 'roles.manage'];

const permissions = z.array(permission);

const role = z.object({
  id,
  version,
  name: z.string(),
  description: z.string(),
  permissions,
  /** Everyone whose assignment has not expired. A user in the trash is not `active`. */
  members: z.array(z.extend(named, { active: z.boolean(), expiresAt: expiry })),
  /** Whether losing this would lock the workspace. */
  essential: z.boolean(),
  deletedAt: z.nullable(time),
});

const details = z.partial(z.object({ name, description })).shape;

export const roleRoutes = {
  listRoles: route('GET /roles', {
    needs: SEE_ROLES,
    input: z.object({ trashed: flag }),
    reply: z.array(role),
  }),
  createRole: route('POST /roles', {
    needs: 'roles.manage',
    input: z.object({ ...details, name, permissions: z.optional(permissions) }),
    reply: role,
    status: 201,
  }),
  updateRole: route('PATCH /roles/:id', {
    needs: 'roles.manage',
    input: z.object({ id, version, ...details }),
    reply: role,
  }),
  saveRoleMatrix: route('PATCH /role-permissions', {
    needs: 'roles.manage',
    input: z.object({
      roles: z
        .array(z.object({ id, version, permissions }))
        .check(distinctIds('List each role once')),
    }),
    reply: z.array(role),
  }),
  trashRole: route('DELETE /roles/:id', { needs: 'roles.manage', input: byId, reply: noReply }),
  restoreRole: route('POST /trash/roles/:id/restore', {
    needs: 'roles.manage',
    input: byId,
    reply: role,
  }),
  purgeRole: route('DELETE /trash/roles/:id', {
    needs: 'roles.manage',
    input: byId,
    reply: noReply,
  }),
};

export type Role = z.output<typeof role>;
