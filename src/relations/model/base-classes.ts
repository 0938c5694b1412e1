// A class cannot declare its type parameter's members as its own, but a constructor's type can.
// These are the classes of model.ts, typed so that `user.name` is known to the compiler.
import type { Row } from '../types.ts';
import * as classes from './model.ts';
import type { Statics } from './statics.ts';

export type Model<Attributes extends object = Row> = classes.Model<Attributes> & Attributes;
export type Pivot<Attributes extends object = Row> = classes.Pivot<Attributes> & Attributes;

interface ModelConstructor extends Omit<typeof Statics, 'prototype'> {
  new <Attributes extends object = Row>(values?: Partial<Attributes>): Model<Attributes>;
}

type PivotConstructor = new <Attributes extends object = Row>() => Pivot<Attributes>;

/**
 * The base class of models.
 *
 * @example
 * class User extends Model<UserRow> {
 *   static modelName = 'User';
 *   static table = 'users';
 *   roles() { return this.belongsToMany(Role); }
 * }
 */
export const Model = classes.Model as unknown as ModelConstructor;

/**
 * The base class of custom pivots, for a relation's `using`.
 *
 * @example
 * class Assignment extends Pivot<AssignmentRow> {
 *   isPermanent() { return this.expiresAt === null; }
 * }
 */
export const Pivot = classes.Pivot as PivotConstructor;
