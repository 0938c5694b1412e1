import { Comment, Description, Tag } from './annotations.ts';
import { AuditEntry } from './audit-entry.ts';
import { Content, ReporterList, StoredAddition, StoredParts, StoredSegment } from './contents.ts';
import { AreaSet, AreaShapes, Dataset, SavedView } from './dataset.ts';
import { Meta } from './meta.ts';
import { Permission, Role } from './role.ts';
import { Preferences, Team, User } from './user.ts';

export * from './annotations.ts';
export * from './audit-entry.ts';
export * from './contents.ts';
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
  ReporterList,
  Role,
  SavedView,
  StoredAddition,
  StoredParts,
  StoredSegment,
  Tag,
  Team,
  User,
];
