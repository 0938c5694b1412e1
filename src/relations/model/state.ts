import type { Identity } from '../../collection/values/entities.ts';
import { castRow } from '../casts.ts';
import type { AnyModel, ModelClass, Row } from '../types.ts';
import { isPlainObject, pickColumns } from '../values.ts';
import { fillableOf } from './fillable.ts';

/** What a model knows besides its attributes, which are its own properties. */
interface State {
  /** The whole row as last read or written; absent until the model is saved. */
  stored?: Row;
  /** The same row after its casts, if the model has any. */
  converted?: Row;
  /** The class and the key, once they have been asked for. */
  identity?: Identity;
  /** Attributes that cannot be properties, because a method has their name. */
  shadowed?: Map<string, unknown>;
  relations?: Map<string, unknown>;
  pivot?: { readonly accessor: string; readonly model: AnyModel };
}

/** A hidden property. Keeping states in a WeakMap would double the time that loading takes. */
const STATE = Symbol('state');

export function stateOf(model: object): State {
  if (!isModel(model)) Object.defineProperty(model, STATE, { value: {}, writable: true });
  return (model as Record<typeof STATE, State>)[STATE];
}

export function isModel(value: unknown): value is AnyModel {
  return typeof value === 'object' && value !== null && Object.hasOwn(value, STATE);
}

export function classOf(model: object): ModelClass {
  return model.constructor as ModelClass;
}

export function setAttributes(model: object, values: Row): void {
  const prototype = Object.getPrototypeOf(model) as object;
  for (const column of Object.keys(values)) {
    if (column in prototype) (stateOf(model).shadowed ??= new Map()).set(column, values[column]);
    else (model as Row)[column] = values[column];
  }
}

export function attributesOf(model: object): Row {
  return Object.fromEntries([
    ...Object.entries(model),
    ...(stateOf(model).shadowed ?? []),
  ] as const);
}

/** The stored row with what was assigned since. It has the columns that `select` left out too. */
export function rowOf(model: object): Row {
  return { ...stateOf(model).stored, ...changesOf(model) };
}

/** The attributes that were assigned since the model was last read or written. */
export function changesOf(model: object): Row {
  const { stored = {}, converted = stored } = stateOf(model);
  const attributes = attributesOf(model);
  return pickColumns(attributes, (column) => !Object.is(attributes[column], converted[column]));
}

/** Records values as being in the database. */
export function markStored(model: object, values: Row): void {
  const state = stateOf(model);
  const converted = castRow(classOf(model), values);
  state.stored = { ...state.stored, ...values };
  if (converted !== values) state.converted = { ...state.converted, ...converted };
  setAttributes(model, converted);
}

export function storedRowOf(model: object): Row {
  const { stored } = stateOf(model);
  if (stored) return stored;
  throw new TypeError(`This ${classOf(model).modelName} is not in the database: save it first.`);
}

/** A new, unsaved model with the fillable ones of the values. */
export function build<M extends AnyModel>(model: ModelClass<M>, values: object): M {
  const instance = new model();
  setAttributes(instance, fillableOf(model, values));
  return instance;
}

/** A model as it is, or a new one from plain values. */
export function asModel(model: ModelClass, given: object): object {
  return isPlainObject(given) ? build(model, given) : given;
}
