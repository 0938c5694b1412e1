import type { Range, Slice, Table } from '../store.ts';
import type { Row } from '../types.ts';
import { groupBy, valueAt } from '../values.ts';
import { tokenOf } from './keys.ts';

/** Reads part of a range in either direction. Rows that tie stay in ascending order of key. */
export async function readSorted(table: Table, range: Range, slice: Slice): Promise<Row[]> {
  const rows = await table.read(range, slice);
  const { index, prefix } = range;
  const open = index.columns.slice(prefix.length);
  const canTie = open.length > (index.unique ? 1 : 0);
  if (!slice.reverse || !canTie) return rows;

  // Reading backwards reversed the ties too. The first and the last run of them may go on beyond
  // the slice, and then other rows belong in their place, so those two are read again forwards.
  const valueOf = (row: Row) => valueAt(row, open[0]!);
  const runs = [...groupBy(rows, (row) => tokenOf(valueOf(row))).values()];
  const reread = (run: Row[], offset: number) =>
    table.read({ index, prefix: [...prefix, valueOf(run[0]!)] }, { offset, limit: run.length });

  const [first, ...inner] = runs;
  if (!first) return rows;
  const last = inner.pop();
  const { offset = 0 } = slice;
  const greater = { ...range, lower: { value: valueOf(first[0]!), open: true } };
  return [
    ...(await reread(first, offset > 0 ? offset - (await table.count(greater)) : 0)),
    ...inner.flatMap((run) => run.reverse()),
    ...(last ? await reread(last, 0) : []),
  ];
}
