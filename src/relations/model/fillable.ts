import { castRow } from '../casts.ts';
import { ConfigurationError } from '../errors.ts';
import { columnOfPath, pathInWrite } from '../storage/storable.ts';
import type { ModelClass, Row } from '../types.ts';
import { definedOnly, pickColumns } from '../values.ts';

/** Whether `create`, `update` and `fill` accept a column. */
export function isFillable(model: ModelClass, column: string): boolean {
  const guarded = guardedOf(model);
  // A column named `prefs.admin` would answer for that path in conditions.
  if (guarded.includes(column) || guarded.includes(columnOfPath(column))) return false;
  return model.fillable?.includes(column) ?? !guarded.includes('*');
}

/** The fillable ones of the values, as the model shows them. */
export function fillableOf(model: ModelClass, values: object): Row {
  const kept = pickColumns(definedOnly(values), (column) => {
    if (isFillable(model, column)) return true;
    if (isFillable(model, columnOfPath(column))) throw pathInWrite(column);
    if (model.fillable || !guardedOf(model).includes('*')) return false;
    throw new TypeError(
      `${model.modelName} guards every column, so "${column}" would be lost. List it in fillable.`,
    );
  });
  return castRow(model, kept);
}

function guardedOf({ guarded, modelName }: ModelClass): readonly string[] {
  if (!guarded) return [];
  if (Array.isArray(guarded)) return guarded as readonly string[];
  throw new ConfigurationError(`The guarded columns of ${modelName} must be in an array.`);
}
