import { RelationNotFoundError } from '../errors.ts';
import { isAsync, methodsOf } from '../model/methods.ts';
import type { ModelClass } from '../types.ts';
import { groupBy } from '../values.ts';
import { isPlanned, PLAN, type Entry, type Plan, type Planned } from './plan.ts';

/** A relation as its method declares it, for no parent in particular. */
export function relationNamed(model: ModelClass, name: string): Planned {
  const method = methodsOf(model).get(name);
  const relation = method && !isAsync(method) ? method.call(new model()) : undefined;
  if (isPlanned(relation) && relation[PLAN].source.kind !== 'table') return relation;
  throw new RelationNotFoundError(model.modelName, name);
}

/**
 * Groups entries by model, of which `morphTo` can give several. The plan's own model is there
 * even without entries, so that a mistyped relation fails on an empty table too.
 */
export function byModel<T extends Entry>(entries: readonly T[], plan: Plan): Map<ModelClass, T[]> {
  const { model } = plan.source;
  return model ? new Map([[model, [...entries]]]) : groupBy(entries, (entry) => entry.model);
}
