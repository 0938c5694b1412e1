import { PERMISSIONS, type Permission } from '../../src/access/index.ts';

interface DemoRole {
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

export const DEMO_ROLES: DemoRole[] = [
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
