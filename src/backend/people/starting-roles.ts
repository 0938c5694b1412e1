import { PERMISSIONS, type Permission } from '../../access/index.ts';
import { RIGHTS_REVISION } from '../models/index.ts';
import { newId } from '../storage/new-id.ts';
import { uniqueKey, type Tables } from '../storage/rows.ts';

interface StartingRole {
  id: string;
  name: string;
  description: string;
  permissions: readonly Permission[];
}

const EDITING: Permission[] = [
  'datasets.view',
  'datasets.create',
  'datasets.update',
  'datasets.export',
  'reporters.view',
  'comments.create',
];

const STARTING_ROLES: StartingRole[] = [
  {
    id: 'administrator',
    name: 'Administrator',
    description: 'Does everything, including roles, backups and the audit log.',
    permissions: PERMISSIONS,
  },
  {
    id: 'manager',
    name: 'Manager',
    description: 'Edits any dataset, deletes their own, and manages users.',
    permissions: [
      ...EDITING,
      'datasets.update-any',
      'datasets.delete',
      'users.view',
      'users.manage',
    ],
  },
  {
    id: 'editor',
    name: 'Editor',
    description: 'Imports files, edits their own datasets, comments and exports.',
    permissions: EDITING,
  },
  {
    id: 'viewer',
    name: 'Viewer',
    description: 'Reads the dashboards, without reporters’ names.',
    permissions: ['datasets.view'],
  },
  {
    id: 'auditor',
    name: 'Auditor',
    description: 'Reads the audit log and the list of users, but no dataset.',
    permissions: ['users.view', 'audit.view'],
  },
];

/** What every new workspace has, before it has a user. */
export function startingTables() {
  const now = Date.now();
  return {
    meta: [{ key: RIGHTS_REVISION, value: newId() }],
    permissions: PERMISSIONS.map((id) => ({ id })),
    roles: STARTING_ROLES.map(({ id, name, description }, place) => {
      // Lists are in order of creation, so each row is a millisecond younger than the one before.
      const createdAt = new Date(now + place - STARTING_ROLES.length).toISOString();
      const history = { version: 1, createdAt, updatedAt: createdAt, deletedAt: null };
      return { id, name, nameKey: uniqueKey(name), description, ...history };
    }),
    permission_role: STARTING_ROLES.flatMap(({ id, permissions }) =>
      permissions.map((permissionId) => ({ roleId: id, permissionId })),
    ),
  } satisfies Partial<Tables>;
}
