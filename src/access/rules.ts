import type { Permission } from './permissions.ts';

/** A permission as a CASL rule. `GET /me` gives these to other programs; nothing here reads them. */
export interface Rule {
  action: string[];
  subject: string;
  conditions?: Record<string, string>;
}

interface RuleTemplate extends Omit<Rule, 'conditions'> {
  /** The field that must hold the user's id, where the permission covers only their own. */
  own?: string;
}

const TEMPLATES: Record<Permission, RuleTemplate[]> = {
  'datasets.view': [{ action: ['view'], subject: 'Dataset' }],
  'datasets.create': [{ action: ['create'], subject: 'Dataset' }],
  'datasets.update': [{ action: ['update'], subject: 'Dataset', own: 'ownerId' }],
  'datasets.update-any': [{ action: ['update'], subject: 'Dataset' }],
  'datasets.delete': [{ action: ['delete'], subject: 'Dataset', own: 'ownerId' }],
  'datasets.delete-any': [{ action: ['delete'], subject: 'Dataset' }],
  'datasets.export': [{ action: ['export'], subject: 'Dataset' }],
  'reporters.view': [{ action: ['view'], subject: 'Reporter' }],
  'comments.create': [
    { action: ['create'], subject: 'Comment' },
    { action: ['update', 'delete'], subject: 'Comment', own: 'authorId' },
  ],
  'users.view': [{ action: ['view'], subject: 'User' }],
  'users.manage': [{ action: ['manage'], subject: 'User' }],
  'roles.manage': [{ action: ['manage'], subject: 'Role' }],
  'audit.view': [{ action: ['view'], subject: 'AuditEntry' }],
  'workspace.manage': [{ action: ['manage'], subject: 'Workspace' }],
};

/** Turns a user's permissions into CASL rules, ownership included. */
export function buildRules(userId: string, permissions: readonly Permission[]): Rule[] {
  return permissions
    .flatMap((permission) => TEMPLATES[permission])
    .map(({ own, ...rule }) => (own ? { ...rule, conditions: { [own]: userId } } : rule));
}
