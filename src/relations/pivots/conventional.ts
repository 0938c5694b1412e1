import { keyColumnOf } from '../connection.ts';
import { foreignKeyOf, morphColumnsOf, pivotTableOf } from '../naming.ts';
import type { TableSchema } from '../store.ts';
import type { ModelClass } from '../types.ts';
import type { Reference } from './references.ts';

/** How a table refers to a model, if its name and its indexes are those of a pivot table. */
export function conventionalReferences(
  { name, key, indexes }: TableSchema,
  model: ModelClass,
  others: readonly ModelClass[],
): Reference[] {
  const target = { pivotTable: name, table: model.table, key: keyColumnOf(model) };
  const byForeignKey = { ...target, column: foreignKeyOf(model) };
  if (others.some((other) => pivotTableOf(model, other) === name)) return [byForeignKey];

  const morphName = /^(.+)s$/.exec(name)?.[1];
  if (!morphName) return [];
  const { type, id } = morphColumnsOf(morphName);
  const indexed = [key, ...indexes].flatMap(({ columns }) => columns);
  if (!indexed.includes(id)) return [];

  const byType = { ...target, column: id, fixed: { [type]: model.modelName } };
  // Outside the primary key, a foreign key may only say who made the row.
  const isPaired = key.columns.includes(byForeignKey.column);
  return isPaired ? [byType, byForeignKey] : [byType];
}
