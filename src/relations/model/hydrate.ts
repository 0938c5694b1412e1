import { Collection } from '../../collection/index.ts';
import { keyColumnOf } from '../connection.ts';
import { pivotModelOf } from '../pivots/pivot-model.ts';
import type { Entry, Plan } from '../query/plan.ts';
import type { AnyModel, ModelClass, Row } from '../types.ts';
import { pickColumns } from '../values.ts';
import { setAttributes, stateOf } from './state.ts';

function instantiate(model: ModelClass, row: Row, visible: Row): AnyModel {
  const instance = new model();
  stateOf(instance).stored = row;
  setAttributes(instance, visible);
  return instance;
}

/** Makes the model for a row. It awaits nothing, so a transaction survives any number of rows. */
export function hydrate({ model, row, pivotRow }: Entry, plan: Plan): AnyModel {
  const { columns, excluded, source } = plan;
  const key = columns && keyColumnOf(model);
  const isVisible = (column: string) =>
    !excluded.includes(column) && (!columns || column === key || columns.includes(column));
  const instance = instantiate(model, row, pickColumns(row, isVisible));

  if (source.kind === 'pivot' && pivotRow) {
    const { accessor, shown } = source;
    const visible = pickColumns(pivotRow, (column) => shown?.includes(column) ?? true);
    const pivot = instantiate(pivotModelOf(source), pivotRow, visible);
    stateOf(instance).pivot = { accessor, model: pivot };
    // Not enumerable, or it would be saved as an attribute.
    Object.defineProperty(instance, accessor, { value: pivot, enumerable: false });
  }
  return instance;
}

/** A Collection for a query or a to-many relation; a model or `null` for a to-one. */
export function shapeResult(models: AnyModel[], { source }: Plan): unknown {
  return source.single ? (models[0] ?? null) : new Collection(models);
}
