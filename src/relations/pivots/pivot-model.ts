import { shareConnection } from '../connection.ts';
import type { PivotLink } from '../query/source.ts';
import type { ModelClass, PivotClass } from '../types.ts';

const subclasses = new WeakMap<PivotClass, Map<string, ModelClass>>();

/**
 * The model of a relation's pivot rows. One `Pivot` class can serve many tables, so this is a
 * subclass of it that knows the table, and its instances can save themselves like any model.
 */
export function pivotModelOf(link: PivotLink): ModelClass {
  const { pivotClass } = link;
  const table = link.table ?? pivotClass.table ?? link.conventionalTable;
  const timestamps = link.timestamps || pivotClass.timestamps === true;
  const variant = `${String(timestamps)} ${table}`;

  const variants = subclasses.get(pivotClass) ?? new Map<string, ModelClass>();
  const model =
    variants.get(variant) ??
    class BoundPivot extends pivotClass {
      static readonly modelName = table;
      static override readonly table = table;
      static override readonly timestamps = timestamps;
    };
  subclasses.set(pivotClass, variants.set(variant, model));
  shareConnection(model, link.model);
  return model;
}
