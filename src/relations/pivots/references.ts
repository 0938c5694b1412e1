import { connectionOf } from '../connection.ts';
import { classOf } from '../model/state.ts';
import type { PivotLink } from '../query/source.ts';
import type { Store } from '../store.ts';
import type { Row } from '../types.ts';
import { pivotModelOf } from './pivot-model.ts';

/** A column of a pivot table, and the column of a model's table that it refers to. */
export interface Reference {
  readonly pivotTable: string;
  readonly column: string;
  readonly table: string;
  readonly key: string;
  /** The polymorphic type that goes with the column, if it has one. */
  readonly fixed?: Row;
  /** The columns that every pivot row has a value in. */
  readonly filled?: readonly string[];
}

/** The two references that a many-to-many relation is made of. */
export function referencesOf(link: PivotLink): Reference[] {
  const { parentColumn, parentKey, relatedColumn, relatedKey, fixed, typedSide } = link;
  const shared = {
    pivotTable: pivotModelOf(link).table,
    filled: [parentColumn, relatedColumn, ...Object.keys(fixed ?? {})],
  };
  const parent = { column: parentColumn, table: classOf(link.parent).table, key: parentKey };
  const related = { column: relatedColumn, table: link.model.table, key: relatedKey };
  return [
    { ...shared, ...parent, fixed: typedSide === 'parent' ? fixed : undefined },
    { ...shared, ...related, fixed: typedSide === 'related' ? fixed : undefined },
  ];
}

/** The same for references that lead to the same pivot rows. */
export function identityOf({ pivotTable, column, table, key, fixed }: Reference): string {
  return JSON.stringify([pivotTable, column, table, key, fixed]);
}

const used = new WeakMap<Store, Map<string, Reference>>();

/** Remembers a relation that is being read or written, however it was built. */
export function noteUse(link: PivotLink): void {
  const { store } = connectionOf(link.model);
  const known = used.get(store) ?? new Map<string, Reference>();
  for (const reference of referencesOf(link)) known.set(identityOf(reference), reference);
  used.set(store, known);
}

export function usedReferences(store: Store): Reference[] {
  return [...(used.get(store)?.values() ?? [])];
}
