// Reads the rows of one table for a plan, and stops as early as the table's indexes allow.
import { tableOf } from '../connection.ts';
import { inKeyOrder } from '../storage/keys.ts';
import { lookUp } from '../storage/lookup.ts';
import { readSorted } from '../storage/read-sorted.ts';
import { hasSoftDeletes } from '../storage/rows.ts';
import type { Range, Table } from '../store.ts';
import type { ModelClass, Row } from '../types.ts';
import { isSame, valueAt } from '../values.ts';
import { chooseLookup, chooseScan, type Scan } from './choose-index.ts';
import { indexPlanOf, mayMixKinds } from './index-plan.ts';
import type { Entry, Plan } from './plan.ts';
import { filterEach, sortAndSliceEach } from './select.ts';

/** How many times larger each batch is than the one before. */
const GROWTH = 4;
/** So many rows are quick to read and to sort. */
const FEW_ROWS = 1000;

export async function selectFromTable(model: ModelClass, plan: Plan): Promise<Entry[]> {
  const table = tableOf(model);
  const indexPlan = mayMixKinds(model, plan) ? await indexPlanOf(model, table, plan) : plan;
  const lookup = chooseLookup(table, indexPlan);
  const isList = lookup !== undefined && lookup.keys.length !== 1;
  const narrowest = chooseScan(table, indexPlan, false).range;

  if (!isList && indexPlan.limit < Infinity) {
    const scan = chooseScan(table, indexPlan, true);
    if (scan.sorted && !(await beatsScan(table, narrowest, scan))) {
      const found = await readUntilEnough(model, scan, plan);
      if (found.length === plan.limit || (await missesNoRow(table, scan))) return found;
    }
  }
  const rows = isList
    ? await lookUp(table, lookup)
    : inKeyOrder(table, await table.read(narrowest));
  const matching = await filterEach([toEntries(model, rows)], plan);
  return (await sortAndSliceEach(matching, plan))[0]!;
}

/** The number of rows, if the store can count them without reading any. */
export async function countByIndex(model: ModelClass, plan: Plan): Promise<number | undefined> {
  const table = tableOf(model);
  const indexPlan = mayMixKinds(model, plan) ? await indexPlanOf(model, table, plan) : plan;
  const scan = chooseScan(table, indexPlan, false);
  return needsNoFilter(model, scan, plan) ? await table.count(scan.range) : undefined;
}

const toEntries = (model: ModelClass, rows: Row[]) => rows.map((row): Entry => ({ model, row }));

function needsNoFilter(model: ModelClass, { exact }: Scan, { trashed }: Plan): boolean {
  return exact && (trashed === 'with' || (trashed === 'without' && !hasSoftDeletes(model)));
}

/** A few rows between two bounds are found sooner in their own index than by a sorted scan. */
async function beatsScan(table: Table, range: Range, scan: Scan): Promise<boolean> {
  if (!range.lower || range.index === scan.range.index) return false;
  return (await table.read(range, { offset: FEW_ROWS, limit: 1 })).length === 0;
}

async function missesNoRow(table: Table, { complete, range }: Scan): Promise<boolean> {
  return complete || (await table.count(range)) === (await table.count());
}

async function readUntilEnough(model: ModelClass, scan: Scan, plan: Plan): Promise<Entry[]> {
  const table = tableOf(model);
  const { skip, limit, orders } = plan;
  const read = async (offset: number, size: number) => {
    const reverse = orders[0]?.direction === 'desc';
    return toEntries(model, await readSorted(table, scan.range, { reverse, offset, limit: size }));
  };
  if (orders.length < 2 && needsNoFilter(model, scan, plan)) return await read(skip, limit);

  const needed = Math.max(skip + limit, 1);
  let matching: Entry[] = [];
  for (let offset = 0, size = needed; ; offset += size, size *= GROWTH) {
    const batch = await read(offset, size);
    matching = matching.concat(...(await filterEach([batch], plan)));
    const lastNeeded = matching[needed - 1];
    if (batch.length < size || (lastNeeded && !mayBeOvertaken(lastNeeded, batch.at(-1)!, plan))) {
      return (await sortAndSliceEach([matching], plan))[0]!;
    }
  }
}

/** While the rows that are read still tie with an entry, a further order may put one before it. */
function mayBeOvertaken(entry: Entry, lastRead: Entry, { orders }: Plan): boolean {
  const [first, second] = orders;
  if (!first || !second) return false;
  return isSame(valueAt(entry.row, first.path), valueAt(lastRead.row, first.path));
}
