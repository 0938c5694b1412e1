import type { Table } from 'dexie';
import { keyColumnOf } from '../connection.ts';
import { foreignKeyOf, morphColumnsOf, pivotTableOf } from '../naming.ts';
import type { ModelClass } from '../types.ts';
import type { Reference } from './references.ts';

/** How a table refers to a model, if its name and its indexes are those of a pivot table. */
export function conventionalReferences(
  { name, schema }: Table,
  model: ModelClass,
  others: readonly ModelClass[],
): Reference[] {
  const target = { pivotTable: name, table: model.table, key: keyColumnOf(model) };
  const byForeignKey = { ...target, column: foreignKeyOf(model) };
  if (others.some((other) => pivotTableOf(model, other) === name)) return [byForeignKey];

  const morphName = /^(.+)s$/.exec(name)?.[1];
  if (!morphName) return [];
  const { type, id } = morphColumnsOf(morphName);
  const indexed = [schema.primKey, ...schema.indexes].flatMap(({ keyPath }) => keyPath ?? []);
  if (!indexed.includes(id)) return [];

  const byType = { ...target, column: id, fixed: { [type]: model.modelName } };
  // Outside the primary key, a foreign key may only say who made the row.
  const isPaired = [schema.primKey.keyPath].flat().includes(byForeignKey.column);
  return isPaired ? [byType, byForeignKey] : [byType];
}
