import type { Collection } from '../../collection/index.ts';
import type { LOADS } from '../../collection/values/entities.ts';
import type { Counted, CountedResult, RelationName, RelationNames } from '../path-types.ts';
import { withCounts, type NarrowAt } from '../query/eager-arguments.ts';
import { derive, PLAN } from '../query/plan.ts';
import { Query } from '../query/query.ts';
import type { Link } from '../query/source.ts';
import type { AnyModel, TARGET } from '../types.ts';

/** A query over the rows that are related to one model. */
export class Relation<M extends AnyModel, Result = Collection<M>> extends Query<M, Result> {
  declare readonly [TARGET]: { model: M; result: Result };
  declare readonly [LOADS]: Result;

  protected get link(): Link {
    return this[PLAN].source as Link;
  }

  override withCount<const Names extends readonly string[]>(
    ...names: RelationNames<M, Names>
  ): Relation<Counted<M, Names[number]>, CountedResult<Result, Names[number]>>;
  override withCount<Name extends string>(
    name: RelationName<M, Name>,
    narrow: NarrowAt<M, Name>,
  ): Relation<Counted<M, Name>, CountedResult<Result, Name>>;
  override withCount(...args: readonly unknown[]): unknown {
    return derive(this, withCounts(this[PLAN], args));
  }
}

export type HasManyThrough<M extends AnyModel> = Relation<M>;
