import { textDecoder } from '../../feeds/bytes/bytes.ts';
import type { Dialect } from '../../feeds/index.ts';
import { TIME_KIND } from '../../feeds/values/alert-time.ts';
import { ACCIDENT } from '../../waze/rankings.ts';
import type { AlertTable } from '../engine/table/alert-table.ts';

type Side = NonNullable<Dialect['dashboardTable']>;

/**
 * Pairs the accidents of the two tables that Waze's dashboard exports. They have no ids, so a twin
 * is a row of the other table with the same date and position. Each row has at most one.
 */
export class AccidentTwins {
  /** The rows that have no twin yet, by their date and position. */
  readonly #waiting = {
    alerts: new Map<string, number[]>(),
    accidents: new Map<string, number[]>(),
  };

  /** Only the Accidents table has a reliability, which tells where a stored row came from. */
  constructor(stored: AlertTable | undefined) {
    if (!stored?.type) return;
    const typeOf = textDecoder(stored.type);
    stored.type.codes.forEach((code, row) => {
      const key = !stored.id?.codes[row] && typeOf(code) === ACCIDENT && keyOf(stored, row);
      if (key) this.#wait(stored.reliability?.codes[row] ? 'accidents' : 'alerts', key, row);
    });
  }

  /** For each row of a batch, the row that it repeats, or else the next new one from `length` on. */
  place(
    table: AlertTable,
    side: Side,
    accidents: ReadonlySet<number>,
    length: number,
  ): Uint32Array {
    const others = this.#waiting[side === 'alerts' ? 'accidents' : 'alerts'];
    let next = length;
    return new Uint32Array(table.length).map((_, row) => {
      const key = accidents.has(row) ? keyOf(table, row) : undefined;
      const twin = key === undefined ? undefined : others.get(key)?.shift();
      if (key !== undefined && twin === undefined) this.#wait(side, key, next);
      return twin ?? next++;
    });
  }

  #wait(side: Side, key: string, row: number): void {
    const rows = this.#waiting[side].get(key);
    if (rows) rows.push(row);
    else this.#waiting[side].set(key, [row]);
  }
}

function keyOf({ time, position }: AlertTable, row: number): string | undefined {
  const isDated = time !== null && time.kinds[row] !== TIME_KIND.missing;
  if (!isDated || !position || Number.isNaN(position.latitude[row])) return undefined;
  return [time.millis[row], position.longitude[row], position.latitude[row]].join();
}
