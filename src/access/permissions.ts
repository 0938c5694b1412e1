/** Every permission, in the order that screens list them. The names are stored, so they stay. */
export const PERMISSIONS = [
  'datasets.view',
  'datasets.create',
  'datasets.update',
  'datasets.update-any',
  'datasets.delete',
  'datasets.delete-any',
  'datasets.export',
  'reporters.view',
  'comments.create',
  'users.view',
  'users.manage',
  'roles.manage',
  'audit.view',
  'workspace.manage',
] as const;

export type Permission = (typeof PERMISSIONS)[number];

/** One permission, or several of which any will do. */
export type Requirement = Permission | readonly Permission[];

export interface PermissionInfo {
  group: 'Datasets' | 'Administration';
  label: string;
  description: string;
}

export const PERMISSION_INFO: Record<Permission, PermissionInfo> = {
  'datasets.view': {
    group: 'Datasets',
    label: 'View datasets',
    description: 'Open any dataset, with its saved views and comments.',
  },
  'datasets.create': {
    group: 'Datasets',
    label: 'Import datasets',
    description: 'Turn alert files into a new dataset.',
  },
  'datasets.update': {
    group: 'Datasets',
    label: 'Edit own datasets',
    description:
      'Rename, describe and tag one’s own datasets, and change their saved views and areas.',
  },
  'datasets.update-any': {
    group: 'Datasets',
    label: 'Edit any dataset',
    description:
      'Rename, describe and tag anyone’s datasets, and change their saved views and areas.',
  },
  'datasets.delete': {
    group: 'Datasets',
    label: 'Delete own datasets',
    description: 'Move one’s own datasets to the trash, restore them or delete them permanently.',
  },
  'datasets.delete-any': {
    group: 'Datasets',
    label: 'Delete any dataset',
    description: 'Move anyone’s datasets to the trash, restore them or delete them permanently.',
  },
  'datasets.export': {
    group: 'Datasets',
    label: 'Export data',
    description: 'Download alerts and answer tables as files.',
  },
  'reporters.view': {
    group: 'Datasets',
    label: 'See reporters’ names',
    description: 'See who reported each alert, and the text of rejected records.',
  },
  'comments.create': {
    group: 'Datasets',
    label: 'Write comments',
    description: 'Comment on datasets and saved views, and edit or delete one’s own comments.',
  },
  'users.view': {
    group: 'Administration',
    label: 'View users',
    description: 'See the users, their teams and their roles.',
  },
  'users.manage': {
    group: 'Administration',
    label: 'Manage users',
    description: 'Create, edit and remove users and teams, and assign roles.',
  },
  'roles.manage': {
    group: 'Administration',
    label: 'Manage roles',
    description: 'Create, edit and remove roles, and choose their permissions.',
  },
  'audit.view': {
    group: 'Administration',
    label: 'Read the audit log',
    description: 'See who changed what and when, and which requests were refused.',
  },
  'workspace.manage': {
    group: 'Administration',
    label: 'Manage the workspace',
    description: 'Back up, restore and reset the whole workspace.',
  },
};

/** Names permissions inside a sentence: “View users” or “Manage users”. */
export function namePermissions(permissions: readonly Permission[], joiner: 'and' | 'or'): string {
  const type = joiner === 'and' ? 'conjunction' : 'disjunction';
  const labels = permissions.map((permission) => `“${PERMISSION_INFO[permission].label}”`);
  return new Intl.ListFormat('en-GB', { type }).format(labels);
}
