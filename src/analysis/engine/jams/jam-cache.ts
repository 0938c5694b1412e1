import { once } from '../remember.ts';
import type { JamColumn, StoredJams } from '../stored/jams-part.ts';
import { openSegmentJams, type SegmentInfo, type Source } from '../stored/segment.ts';
import { ROW_FIELDS, type JamKind, type JamRows } from '../table/jam-rows.ts';
import { createTable } from '../table/table.ts';

/** The first holds a large city's month. Lines take more room than all the rest, and must not push it out. */
const BUDGET_BYTES = { lines: 60e6, others: 140e6 };

const budgetOf = (key: string) => (key.endsWith(' line') ? 'lines' : 'others');

/** Getters are left alone, since they would work out what they stand for. */
const bytesOf = (column: unknown): number =>
  ArrayBuffer.isView(column)
    ? column.byteLength
    : Object.values(Object.getOwnPropertyDescriptors(column ?? {})).reduce(
        (sum, { value }) => sum + bytesOf(value),
        0,
      );

/** The jams that were read last. A segment never changes, so this outlasts additions to its dataset. */
export class JamCache {
  readonly #opened = new Map<string, () => Promise<StoredJams>>();
  readonly #columns = new Map<string, unknown>();
  readonly #bytes = { lines: 0, others: 0 };

  /** Lets go of the segments that the dataset no longer has. */
  keepOnly({ segments }: Source): void {
    const ids = new Set(segments.map(({ id }) => id));
    for (const id of this.#opened.keys()) if (!ids.has(id)) this.#opened.delete(id);
    for (const key of this.#columns.keys()) if (!ids.has(key.split(' ')[0]!)) this.#drop(key);
  }

  open(source: Source, segment: SegmentInfo): Promise<StoredJams> {
    if (!this.#opened.has(segment.id))
      this.#opened.set(
        segment.id,
        once(() => openSegmentJams(source, segment)),
      );
    return this.#opened.get(segment.id)!();
  }

  /** Columns that are not named are `null`. */
  async rows(
    source: Source,
    segment: SegmentInfo,
    kind: JamKind,
    names: readonly JamColumn[],
  ): Promise<JamRows> {
    const stored = await this.open(source, segment);
    const starts = (await stored.outline()).starts[kind];
    const keyOf = (name: JamColumn) => `${segment.id} ${kind} ${name}`;
    const held = new Map(
      names
        .filter((name) => this.#columns.has(keyOf(name)))
        .map((name) => [name, this.#columns.get(keyOf(name))]),
    );
    const missing = names.filter((name) => !held.has(name));
    const read = missing.length > 0 ? await stored.columns(kind, missing) : {};
    const columns = names.map(
      (name) => [name, held.has(name) ? held.get(name) : read[name]] as const,
    );
    for (const [name, column] of columns) this.#keep(keyOf(name), column);
    const blank = createTable(ROW_FIELDS, starts.at(-1)!, () => null);
    return { ...blank, ...Object.fromEntries(columns), starts } as JamRows;
  }

  #keep(key: string, column: unknown): void {
    this.#drop(key);
    this.#columns.set(key, column);
    const budget = budgetOf(key);
    this.#bytes[budget] += bytesOf(column);
    for (const oldest of this.#columns.keys()) {
      if (this.#bytes[budget] <= BUDGET_BYTES[budget]) break;
      if (budgetOf(oldest) === budget) this.#drop(oldest);
    }
  }

  #drop(key: string): void {
    this.#bytes[budgetOf(key)] -= bytesOf(this.#columns.get(key));
    this.#columns.delete(key);
  }
}
