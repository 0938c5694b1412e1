import { tableOf } from '../connection.ts';
import { ModelNotFoundError } from '../errors.ts';
import { isTrashed } from '../model/lifecycle.ts';
import { currentParentKey } from '../model/persist.ts';
import type { PivotLink } from '../query/source.ts';
import { indexBy, primaryKeyOf, tokenOf } from '../storage/keys.ts';
import { lookUp } from '../storage/lookup.ts';
import { deleteRows, insertRows, updateRows } from '../storage/rows.ts';
import { toStorable } from '../storage/storable.ts';
import type { Key, Row } from '../types.ts';
import { isSame, pickColumns } from '../values.ts';
import { pivotModelOf } from './pivot-model.ts';
import { passesFilters, readPairs, readPivotRows } from './read.ts';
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

/** What the relation's own query says about a write. */
interface Scope {
  readonly withTrashed: boolean;
  /** The only pivot rows that may be detached without being listed. All may if it is absent. */
  readonly selected?: readonly Row[];
}

/** Every pivot write: compares the listed rows with the attached ones, and applies a policy. */
export async function writePivots(
  link: PivotLink,
  targets: readonly Target[],
  policy: Policy,
  { withTrashed, selected }: Scope,
): Promise<PivotChanges> {
  const { model, relatedColumn } = link;
  const keyOf = (pivotRow: Row) => pivotRow[relatedColumn] as Key;
  const listedKeys = targets.map(({ key }) => key);
  const parentKey = await currentParentKey(link);
  const pivotRows = await (policy.unlisted === 'ignore'
    ? readPairs(link, parentKey, listedKeys)
    : readPivotRows(link, [parentKey]));
  const statusOf = await readStatus(link, [...listedKeys, ...pivotRows.map(keyOf)], withTrashed);

  // A pair has one row, so one that wherePivot hides is neither changed nor attached again.
  const findPivotRows = indexBy(pivotRows, keyOf);
  const toAttach =
    policy.missing === 'attach' ? targets.filter(({ key }) => findPivotRows(key).length === 0) : [];
  const unknown = toAttach.map(({ key }) => key).filter((key) => statusOf(key) !== 'present');
  if (unknown.length > 0) throw new ModelNotFoundError(model.modelName, unknown);

  const pivot = pivotModelOf(link);
  const table = tableOf(pivot);
  const idOf = (pivotRow: Row) => tokenOf(primaryKeyOf(table, pivotRow));
  const selectedIds = selected && new Set(selected.map(idOf));
  const listed = new Set(listedKeys.map(tokenOf));
  const writable = pivotRows
    .filter((row) => listed.has(tokenOf(keyOf(row))) || (selectedIds?.has(idOf(row)) ?? true))
    .filter((row) => passesFilters(link, row))
    .filter((row) => !policy.sparesTrashed || statusOf(keyOf(row)) !== 'trashed');
  const { toDetach, toUpdate } = sortOut(link, writable, targets, policy);
  const defaults = impliedValues(link);
  const identity = { ...link.fixed, [link.parentColumn]: parentKey };
  const added = toAttach.map(({ key, values }) => ({
    ...toStorable(pivot, { ...defaults, ...values }),
    ...identity,
    [relatedColumn]: key,
  }));

  await deleteRows(table, toDetach);
  await updateRows(table, pivot, toUpdate);
  await insertRows(table, pivot, added);
  return {
    attached: added.map(keyOf),
    detached: toDetach.map(keyOf),
    updated: toUpdate.map(([row]) => keyOf(row)),
  };
}

/** Reads related rows, and returns the function that tells what became of the one with a key. */
async function readStatus(
  { model, relatedKey: column }: PivotLink,
  keys: unknown[],
  withTrashed: boolean,
) {
  const find = indexBy(await lookUp(tableOf(model), { column, keys }), (row) => row[column]);
  return (key: unknown) => {
    const [row] = find(key);
    if (!row) return 'missing';
    return !withTrashed && isTrashed(model, row) ? 'trashed' : 'present';
  };
}

/** Which of the existing pivot rows go, and which take new values. */
function sortOut(link: PivotLink, pivotRows: Row[], targets: readonly Target[], policy: Policy) {
  const keyColumns = [link.parentColumn, link.relatedColumn, ...Object.keys(link.fixed ?? {})];
  const listed = new Map(targets.map(({ key, values }) => [tokenOf(key), values]));
  const toDetach: Row[] = [];
  const toUpdate: [row: Row, changes: Row][] = [];
  for (const row of pivotRows) {
    const values = listed.get(tokenOf(row[link.relatedColumn]));
    if ((values ? policy.attached : policy.unlisted) === 'detach') toDetach.push(row);
    else if (values) {
      const differs = (name: string) =>
        !keyColumns.includes(name) && !isSame(values[name], row[name]);
      const changes = pickColumns(values, differs);
      if (Object.keys(changes).length > 0) toUpdate.push([row, changes]);
    }
  }
  return { toDetach, toUpdate };
}

/** What `wherePivot(column, value)` asks for, so that a new row shows in the same relation. */
function impliedValues({ filters }: PivotLink): Row {
  const single = filters.filter(({ among }) => among?.length === 1);
  return Object.fromEntries(single.map(({ path, among }) => [path, among![0]]));
}
