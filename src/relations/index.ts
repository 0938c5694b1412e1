export { connect } from './connection.ts';
export {
  ConfigurationError,
  ModelNotFoundError,
  RelationNotFoundError,
  RelationNotLoadedError,
} from './errors.ts';
export { Model, Pivot } from './model/base-classes.ts';

export type { BelongsTo } from './kinds/belongs-to.ts';
export type { BelongsToMany } from './kinds/belongs-to-many.ts';
export type { HasMany, HasOne } from './kinds/has-children.ts';
export type { HasManyThrough, Relation } from './kinds/relation.ts';
export type { Json } from './model/serialise.ts';
export type { PivotChanges } from './pivots/write.ts';
export type { Query } from './query/query.ts';
export type { Page } from './query/run.ts';
export type { Mode, SchemaVersion, Store, Table, Transaction } from './store.ts';
export type { Key, ModelClass, RowOf } from './types.ts';
