import type { Collection } from '../../collection/index.ts';
import type { Loaded } from '../path-types.ts';
import type { AnyModel, Row, RowOf } from '../types.ts';
import { pickColumns } from '../values.ts';
import { attributesOf, classOf, isModel, stateOf } from './state.ts';

type LoadedJson<T> = T extends AnyModel
  ? Json<T>
  : T extends Collection<infer M extends AnyModel>
    ? Json<M>[]
    : null;

/** A model as plain data. Its relations are optional, because only the loaded ones are there. */
export type Json<M extends AnyModel> = RowOf<M> & {
  [Name in Exclude<keyof M, keyof RowOf<M> | symbol>]?: M[Name] extends AnyModel
    ? Json<M[Name]>
    : LoadedJson<Loaded<M[Name]>>;
};

function plain(loaded: unknown): unknown {
  if (loaded === null) return null;
  // Through the method, which a model may have replaced.
  if (isModel(loaded)) return (loaded as AnyModel & { toJSON(): unknown }).toJSON();
  return Array.from(loaded as Iterable<unknown>, plain);
}

export function serialise(model: object): Row {
  const { hidden = [] } = classOf(model);
  const { pivot, relations } = stateOf(model);
  const json = attributesOf(model);
  if (pivot) json[pivot.accessor] = plain(pivot.model);
  for (const [name, loaded] of relations ?? []) json[name] = plain(loaded);
  return pickColumns(json, (name) => !hidden.includes(name));
}
