// What the Collection needs to know about a stored model, without importing the relations library.
import { type Fields, isObject } from './kinds.ts';

/** A getter for `[class, key]`. Instances that give the same pair are equal. */
export const IDENTITY = Symbol('identity');

/** A method that gives the loaded relation of a name, which paths then follow like a field. */
export const RELATED = Symbol('related');

/** Marks a query, whose rows are not there until it has been run. */
export const QUERY = Symbol('query');

/** Marks a relation with what it loads. It exists in the types only. */
export declare const LOADS: unique symbol;

/** Marks a model with the names of its built-in methods. It exists in the types only. */
export declare const NOT_RELATIONS: unique symbol;

export type Identity = readonly [type: object, key: unknown];

export interface Entity {
  /** `undefined` if there is no such relation. One that is not loaded throws if it is `required`. */
  [RELATED](name: unknown, required: boolean): unknown;
}

export function isEntity(value: object): value is Entity {
  return RELATED in value;
}

export function identityOf(value: unknown): Identity | undefined {
  return isObject(value) ? ((value as Fields)[IDENTITY] as Identity | undefined) : undefined;
}
