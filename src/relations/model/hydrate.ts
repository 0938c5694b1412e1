import { Collection } from '../../collection/index.ts';
import { castRow } from '../casts.ts';
import { keyColumnOf } from '../connection.ts';
import { pivotModelOf } from '../pivots/pivot-model.ts';
import type { Entry, Plan } from '../query/plan.ts';
import type { PivotLink } from '../query/source.ts';
import type { AnyModel, ModelClass, Row } from '../types.ts';
import { pickColumns } from '../values.ts';
import { setAttributes, stateOf } from './state.ts';

function instantiate(model: ModelClass, row: Row, visible: Row): AnyModel {
  const instance = new model();
  const state = stateOf(instance);
  const converted = castRow(model, visible);
  state.stored = row;
  if (converted !== visible) state.converted = { ...row, ...converted };
  setAttributes(instance, converted);
  return instance;
}

/** Makes the models of a plan. It awaits nothing, so a transaction survives any number of rows. */
export function hydratorFor(plan: Plan): (entry: Entry) => AnyModel {
  const addPivot = plan.source.kind === 'pivot' ? pivotAdderFor(plan.source) : undefined;
  return (entry) => {
    const instance = instantiate(entry.model, entry.row, selectedColumns(entry, plan));
    addPivot?.(instance, entry.pivotRow!);
    return instance;
  };
}

function selectedColumns({ model, row }: Entry, { columns, excluded }: Plan): Row {
  if (!columns && excluded.length === 0) return row;
  const selected = columns && [keyColumnOf(model), ...columns];
  return pickColumns(
    row,
    (column) => !excluded.includes(column) && (selected?.includes(column) ?? true),
  );
}

function pivotAdderFor(link: PivotLink): (instance: AnyModel, pivotRow: Row) => void {
  const { accessor, shown } = link;
  const pivotModel = pivotModelOf(link);
  return (instance, pivotRow) => {
    const visible = shown ? pickColumns(pivotRow, (column) => shown.includes(column)) : pivotRow;
    const pivot = instantiate(pivotModel, pivotRow, visible);
    stateOf(instance).pivot = { accessor, model: pivot };
    // Not enumerable, or it would be saved as an attribute.
    Object.defineProperty(instance, accessor, { value: pivot, enumerable: false });
  };
}

/** A Collection for a query or a to-many relation; a model or `null` for a to-one. */
export function shapeResult(models: AnyModel[], { source }: Plan): unknown {
  return source.single ? (models[0] ?? null) : new Collection(models);
}
