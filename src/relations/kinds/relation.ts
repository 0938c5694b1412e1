import type { Collection } from '../../collection/index.ts';
import { PLAN } from '../query/plan.ts';
import { Query } from '../query/query.ts';
import type { Link } from '../query/source.ts';
import type { AnyModel, TARGET } from '../types.ts';

/** A query over the rows that are related to one model. */
export class Relation<M extends AnyModel, Result = Collection<M>> extends Query<M, Result> {
  declare readonly [TARGET]: { model: M; result: Result };

  protected get link(): Link {
    return this[PLAN].source as Link;
  }
}

export type HasManyThrough<M extends AnyModel> = Relation<M>;
