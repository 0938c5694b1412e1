import * as z from 'zod/mini';
import { count, id, named, paging, time } from './fields.ts';
import { noInput, route } from './route.ts';

/** Every action that the log records, with its label. */
export const AUDIT_ACTIONS = {
  'dataset.created': 'Imported a dataset',
  'dataset.updated': 'Edited a dataset',
  'dataset.data-replaced': 'Changed a dataset’s files',
  'dataset.files-added': 'Added files to a dataset',
  'dataset.addition-undone': 'Undid an addition of files',
  'dataset.days-removed': 'Removed days from a dataset',
  'dataset.handed-over': 'Handed a dataset over',
  'dataset.trashed': 'Moved a dataset to the trash',
  'dataset.restored': 'Restored a dataset',
  'dataset.purged': 'Deleted a dataset permanently',
  'view.created': 'Saved a view',
  'view.updated': 'Edited a saved view',
  'view.deleted': 'Deleted a saved view',
  'areas.created': 'Added a set of areas',
  'areas.updated': 'Edited a set of areas',
  'areas.deleted': 'Deleted a set of areas',
  'user.created': 'Created a user',
  'user.updated': 'Edited a user',
  'user.trashed': 'Moved a user to the trash',
  'user.restored': 'Restored a user',
  'user.purged': 'Deleted a user permanently',
  'assignment.created': 'Assigned a role',
  'assignment.updated': 'Changed a role’s expiry',
  'assignment.deleted': 'Took a role away',
  'team.created': 'Created a team',
  'team.updated': 'Renamed a team',
  'team.deleted': 'Removed a team',
  'role.created': 'Created a role',
  'role.updated': 'Edited a role',
  'role.trashed': 'Moved a role to the trash',
  'role.restored': 'Restored a role',
  'role.purged': 'Deleted a role permanently',
  'workspace.backed-up': 'Backed up the workspace',
  'workspace.restored': 'Restored a backup',
  'workspace.reset': 'Reset the demo',
  'session.started': 'Signed in',
  'session.refused': 'Failed to sign in',
  'password.changed': 'Set a new password',
  'link.created': 'Made a sign-in link',
  'request.refused': 'Was refused',
} as const;

export type AuditAction = keyof typeof AUDIT_ACTIONS;

const action = z.enum(Object.keys(AUDIT_ACTIONS) as AuditAction[]);
const value = z.union([z.string(), z.number(), z.boolean(), z.array(z.string()), z.null()]);

/** `null` stands for nothing: before a record existed, after it is gone, or an empty field. */
const change = z.object({ field: z.string(), before: value, after: value });

export const auditEntry = z.object({
  id: z.int(),
  at: time,
  /** With the name of that time. `null` for Milepost itself, or for someone unknown. */
  actor: z.nullable(named),
  action,
  /** The record concerned; for an assignment, its user. A refusal names the request. */
  target: z.nullable(named),
  changes: z.array(change),
  /** Why a request was refused. */
  reason: z.nullable(z.string()),
});

const auditQuery = z.partial(
  z.object({
    actorId: id,
    action,
    /** The first moment to include. */
    from: time,
    /** The first moment to leave out. */
    before: time,
    ...paging.shape,
  }),
);

export const auditRoutes = {
  listAuditEntries: route('GET /audit', {
    needs: 'audit.view',
    input: auditQuery,
    reply: z.object({ entries: z.array(auditEntry), total: count, page: count, pageSize: count }),
  }),
  listAuditActors: route('GET /audit/actors', {
    needs: 'audit.view',
    input: noInput,
    reply: z.array(named),
  }),
};

export type AuditEntry = z.output<typeof auditEntry>;
export type AuditChange = z.output<typeof change>;
export type AuditQuery = z.output<typeof auditQuery>;
