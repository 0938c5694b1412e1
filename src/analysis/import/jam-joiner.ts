import { JAM_FIELDS, type JamFields } from '../../feeds/fields/jam-fields.ts';
import { LIMITS, overLimit } from '../../feeds/index.ts';
import type { Run } from '../../feeds/records/runs.ts';
import { firstAtOrAfter } from '../../arrays/typed-arrays.ts';
import type { SnapshotTime } from '../../feeds/values/time.ts';
import { release, type Codes } from '../engine/table/column.ts';
import { TableJoiner } from '../engine/table/table-joiner.ts';
import { createTable, type Table } from '../engine/table/table.ts';
import type { JamTable, Snapshots } from '../engine/table/tables.ts';
import type { PackedBatch } from './pack-batch.ts';

/** Rows that came from one file and one snapshot. */
interface Span {
  start: number;
  end: number;
  time?: SnapshotTime;
  /** The file's place in the summary. */
  file?: number;
}

/** Joins the jams of an import. Snapshots may come in any order, so they are sorted out at the end. */
export class JamJoiner {
  readonly #table = new TableJoiner(JAM_FIELDS);
  readonly #spans: Span[] = [];
  #open: (Span & { run: Run })[] = [];

  constructor(base: JamTable | null, snapshots: Snapshots | null) {
    if (!base) return;
    this.#table.append(base);
    base.starts.forEach((end, next) => {
      const time =
        next > 0
          ? { millis: snapshots!.millis[next - 1]!, isLocal: snapshots!.isLocal }
          : undefined;
      this.#spans.push({ start: base.starts[next - 1] ?? 0, end, time });
    });
  }

  append({ jams: { table, runs }, packer }: PackedBatch): void {
    const before = this.#table.length;
    if (before + table.length > LIMITS.jams) throw overLimit('too-many-jams');
    this.#table.append(table, packer);
    runs.forEach((run, at) => {
      this.#open.push({
        run,
        start: before + run.start,
        end: before + (runs[at + 1]?.start ?? table.length),
      });
    });
  }

  closeFile(times: ReadonlyMap<Run, SnapshotTime>, file: number): void {
    for (const { run, ...rows } of this.#open.splice(0))
      this.#spans.push({ ...rows, time: times.get(run), file });
  }

  /** @param onMerge Hears the file of each jam that repeats one of its snapshot. */
  finish(
    snapshots: Snapshots | null,
    offset: number,
    onMerge: (file: number) => void,
  ): JamTable | null {
    const table = this.#table.finish();
    if (table.length === 0) return null;
    const times = snapshots?.millis ?? [];
    const groups = Array.from({ length: times.length + 1 }, (): Span[] => []);
    for (const span of this.#spans) {
      const { time } = span;
      groups[time ? firstAtOrAfter(times, time.millis - (time.isLocal ? offset : 0)) + 1 : 0]!.push(
        span,
      );
    }

    const places = new Uint32Array(table.length);
    let length = 0;
    const starts = Uint32Array.from(
      groups,
      (spans) => (length = placeRows(spans, table, places, length, onMerge)),
    );
    const isInPlace = places.every((place, row) => place === row);
    const sorted = isInPlace ? table : moved(table, places, length);
    release(places);
    return { ...sorted, starts };
  }
}

/** Gives the rows of one snapshot their places from `first` on, and a repeat that of its id. */
function placeRows(
  spans: readonly Span[],
  { id }: Table<JamFields>,
  places: Uint32Array,
  first: number,
  onMerge: (file: number) => void,
): number {
  // A hash table of rows plus one, since a Map cannot hold all the jams that have no snapshot.
  const count = spans.reduce((sum, { start, end }) => sum + end - start, 1);
  const slots = new Uint32Array(2 ** Math.ceil(Math.log2(count * 2)));
  const mask = slots.length - 1;
  let next = first;
  for (const { start, end, file } of spans) {
    for (let row = start; row < end; row++) {
      const key = id ? id.numbers[row]! : NaN;
      if (Number.isNaN(key)) {
        places[row] = next++;
        continue;
      }
      let slot = (Math.imul(key, 0x9e3779b1) >>> 5) & mask;
      while (slots[slot] !== 0 && id!.numbers[slots[slot]! - 1] !== key) slot = (slot + 1) & mask;
      if (slots[slot] === 0) {
        slots[slot] = row + 1;
        places[row] = next++;
      } else {
        places[row] = places[slots[slot]! - 1]!;
        onMerge(file!);
      }
    }
  }
  return next;
}

/** Of the rows that share a place, the first that has a field gives it. */
function moved(table: Table<JamFields>, places: Uint32Array, length: number): Table<JamFields> {
  // Each column goes through one spare array and back, so that the table is never held twice.
  const spare = new Float64Array(length);
  function move<Values extends Codes | Float64Array>(values: Values, missing: number): Values {
    spare.fill(missing);
    for (let row = places.length - 1; row >= 0; row--) {
      if (!Object.is(values[row], missing)) spare[places[row]!] = values[row]!;
    }
    values.set(spare);
    return values.subarray(0, length) as Values;
  }
  return createTable(JAM_FIELDS, length, (name) => {
    const column = table[name];
    if (!column) return null;
    return 'numbers' in column
      ? { numbers: move(column.numbers, NaN) }
      : { ...column, codes: move(column.codes, 0) };
  });
}
