import { storeOf } from '../connection.ts';
import { ModelNotFoundError } from '../errors.ts';
import { isTrashed } from '../model/lifecycle.ts';
import { currentParentKey } from '../model/persist.ts';
import type { PivotLink } from '../query/source.ts';
import { indexBy, tokenOf } from '../storage/keys.ts';
import { lookUp } from '../storage/lookup.ts';
import { deleteRows, insertRows, updateRows } from '../storage/rows.ts';
import type { Key, Row } from '../types.ts';
import { isSame, pickColumns } from '../values.ts';
import { pivotModelOf } from './pivot-model.ts';
import { passesFilters, readPivotRows } from './read.ts';
import type { Target } from './targets.ts';

/** The keys of the related rows whose pivot rows a write added, removed and changed. */
export interface PivotChanges {
  attached: Key[];
  detached: Key[];
  updated: Key[];
}

/** What a write does with the rows that it lists and those that it does not. */
export interface Policy {
  /** A listed row that is attached. */
  readonly attached: 'update' | 'detach';
  /** A listed row that is not. */
  readonly missing: 'attach' | 'ignore';
  /** An attached row that is not listed. */
  readonly unlisted: 'detach' | 'ignore';
  /** Whether the pivot rows of soft-deleted rows are left as they are. */
  readonly sparesTrashed?: boolean;
}

/** Every pivot write: compares the listed rows with the attached ones, and applies a policy. */
export async function writePivots(
  link: PivotLink,
  targets: readonly Target[],
  policy: Policy,
  withTrashed: boolean,
): Promise<PivotChanges> {
  const { model, relatedKey, relatedColumn } = link;
  const parentKey = await currentParentKey(link);
  const pivotRows = await readPivotRows(link, [parentKey]);
  const keyOf = (pivotRow: Row) => pivotRow[relatedColumn] as Key;

  const keys = [
    ...targets.map(({ key }) => key),
    ...(policy.sparesTrashed ? pivotRows.map(keyOf) : []),
  ];
  const findRelated = indexBy(
    await lookUp(storeOf(model), { column: relatedKey, keys }),
    (row) => row[relatedKey],
  );
  const isHidden = (row: Row) => !withTrashed && isTrashed(model, row);
  const isSpared = (pivotRow: Row) =>
    policy.sparesTrashed && findRelated(keyOf(pivotRow)).some(isHidden);

  // A pair has one row, so one that wherePivot hides is neither changed nor attached again.
  const findPivotRows = indexBy(pivotRows, keyOf);
  const toAttach = targets.filter(
    ({ key }) => policy.missing === 'attach' && findPivotRows(key).length === 0,
  );
  const unknown = toAttach.map(({ key }) => key).filter((key) => findRelated(key).every(isHidden));
  if (unknown.length > 0) throw new ModelNotFoundError(model.modelName, unknown);

  const identity = { ...link.fixed, [link.parentColumn]: parentKey };
  const isEditable = (column: string) =>
    column !== relatedColumn && !Object.hasOwn(identity, column);
  const listed = new Map(targets.map(({ key, values }) => [tokenOf(key), values]));
  const toDetach: Row[] = [];
  const toUpdate: [Row, Row][] = [];
  for (const row of pivotRows.filter((each) => passesFilters(link, each) && !isSpared(each))) {
    const values = listed.get(tokenOf(keyOf(row)));
    if ((values ? policy.attached : policy.unlisted) === 'detach') toDetach.push(row);
    else if (values) {
      const changes = pickColumns(
        values,
        (name) => isEditable(name) && !isSame(values[name], row[name]),
      );
      if (Object.keys(changes).length > 0) toUpdate.push([row, changes]);
    }
  }

  const pivot = pivotModelOf(link);
  const store = storeOf(pivot);
  const implied = impliedValues(link);
  const added = toAttach.map(({ key, values }) => ({
    ...implied,
    ...values,
    ...identity,
    [relatedColumn]: key,
  }));
  await deleteRows(store, toDetach);
  await updateRows(store, pivot, toUpdate);
  await insertRows(store, pivot, added);
  return {
    attached: added.map(keyOf),
    detached: toDetach.map(keyOf),
    updated: toUpdate.map(([row]) => keyOf(row)),
  };
}

/** What `wherePivot(column, value)` asks for, so that a new row shows in the same relation. */
function impliedValues({ filters }: PivotLink): Row {
  const single = filters.filter(({ among }) => among?.length === 1);
  return Object.fromEntries(single.map(({ path, among }) => [path, among![0]]));
}
