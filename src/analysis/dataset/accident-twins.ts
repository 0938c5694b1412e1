import { sequence } from '../../arrays/typed-arrays.ts';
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

  /** @returns The row of the other table that this one repeats. If there is none, it waits for one. */
  pair(table: AlertTable, row: number, side: Side, place: number): number | undefined {
    const key = keyOf(table, row);
    if (key === undefined) return undefined;
    const twin = this.#waiting[side === 'alerts' ? 'accidents' : 'alerts'].get(key)?.shift();
    if (twin === undefined) this.#wait(side, key, place);
    return twin;
  }

  /** For each row of a batch, the row that it repeats, or else the next new one from `length` on. */
  place(
    table: AlertTable,
    side: Side,
    accidents: ReadonlySet<number>,
    length: number,
  ): Uint32Array {
    let next = length;
    return new Uint32Array(table.length).map(
      (_, row) => (accidents.has(row) ? this.pair(table, row, side, next) : undefined) ?? next++,
    );
  }

  /** Notes the accidents of a stored table, and gives the twin among them of each row of another. */
  static between(held: AlertTable, added: AlertTable): Map<number, number> {
    const twins = new AccidentTwins();
    for (const [row, side] of accidentsIn(held)) {
      const key = keyOf(held, row);
      if (key) twins.#wait(side, key, row);
    }
    return new Map(
      accidentsIn(added).flatMap(([row, side]) => {
        const twin = twins.pair(added, row, side, -1) ?? -1;
        return twin < 0 ? [] : [[row, twin] as const];
      }),
    );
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

/** Only the Accidents table has a reliability, which tells where a stored row came from. */
function accidentsIn({ length, id, type, reliability }: AlertTable): [row: number, side: Side][] {
  if (!type) return [];
  const typeOf = textDecoder(type);
  const isAccident = type.ends.map((_, code) => +(typeOf(code) === ACCIDENT));
  return Array.from(
    sequence(length).filter((row) => !id?.codes[row] && isAccident[type.codes[row]!] === 1),
    (row) => [row, reliability?.codes[row] ? 'accidents' : 'alerts'],
  );
}
