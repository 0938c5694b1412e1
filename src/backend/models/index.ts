import { Comment, Description, Tag } from './annotations.ts';
import { AuditEntry } from './audit-entry.ts';
import { AreaSet, AreaShapes, Content, Dataset, SavedView } from './dataset.ts';
import { Meta } from './meta.ts';
import { Permission, Role } from './role.ts';
import { Preferences, Team, User } from './user.ts';

export * from './annotations.ts';
export * from './audit-entry.ts';
export * from './dataset.ts';
export * from './meta.ts';
export * from './role.ts';
export * from './user.ts';

export const MODELS = [
  AreaSet,
  AreaShapes,
  AuditEntry,
  Comment,
  Content,
  Dataset,
  Description,
  Meta,
  Permission,
  Preferences,
  Role,
  SavedView,
  Tag,
  Team,
  User,
];
