import { checkValues } from '../arguments.ts';
import { isFillable } from '../model/fillable.ts';
import { build } from '../model/state.ts';
import { checkNoPaths } from '../storage/storable.ts';
import type { AnyModel } from '../types.ts';
import { definedOnly } from '../values.ts';
import { requiring, type Plan } from './plan.ts';
import { getModels } from './run.ts';

/** A model for `firstOrCreate` and its kin, and where it comes from. */
interface Match {
  readonly model: AnyModel;
  /** `unattached` is a row that matches, but that the pivot table does not pair with the parent. */
  readonly origin: 'found' | 'unattached' | 'new';
}

/** The first of a plan's models with the values of `match`, or else a new one with both sets. */
export async function firstOrNew(plan: Plan, match: object, values: object): Promise<Match> {
  const { source } = plan;
  const matching = requiring(plan, { ...checkValues(match) });
  const [found] = await getModels(matching, 1);
  if (found) return { model: found, origin: 'found' };

  if (source.kind === 'through' || source.kind === 'morph-to') {
    throw new TypeError('No row matches, and this kind of relation cannot make one.');
  }
  const { model } = source;
  if (source.kind === 'pivot') {
    const [unattached] = await getModels({ ...matching, source: { kind: 'table', model } }, 1);
    if (unattached) return { model: unattached, origin: 'unattached' };
  }
  // In `match`, a name with a dot was read as a path.
  checkNoPaths({ ...match }, {});
  // Without such a column the new row would not match, and the next call would make another.
  const dropped = Object.keys(match).find((column) => !isFillable(model, column));
  if (dropped)
    throw new TypeError(`The column "${dropped}" of ${model.modelName} is not fillable.`);
  return { model: build(model, { ...match, ...definedOnly(values) }), origin: 'new' };
}
