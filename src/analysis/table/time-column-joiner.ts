import { timeRank } from '../../waze/merge-repeats.ts';
import { TIME_KIND, type TimeColumn } from './alert-table.ts';
import { FloatRows } from './float-rows.ts';
import { withRoom } from './growth.ts';
import type { Placement } from './placement.ts';
import { TIME_KINDS } from './time-kinds.ts';

const rank = (kind: number, millis: number) => timeRank(TIME_KINDS[kind]!, millis);

/** Fills the time column from other columns. */
export class TimeColumnJoiner {
  #kinds = new Uint8Array(0);
  readonly #millis = new FloatRows();

  /** Copies each time of `column` to its place, unless that row has an earlier one. */
  keepEarliest({ kinds, millis }: TimeColumn, { rows, length }: Placement): void {
    const heldKinds = (this.#kinds = withRoom(this.#kinds, length));
    const heldMillis = this.#millis.reserve(length);
    for (let index = 0; index < rows.length; index++) {
      const kind = kinds[index]!;
      const row = rows[index]!;
      if (kind === TIME_KIND.missing) continue;
      const heldKind = heldKinds[row]!;
      if (
        heldKind === TIME_KIND.missing ||
        rank(kind, millis[index]!) < rank(heldKind, heldMillis[row]!)
      ) {
        heldKinds[row] = kind;
        heldMillis[row] = millis[index]!;
      }
    }
  }

  finish(length: number): TimeColumn | null {
    const millis = this.#millis.finish(length);
    return millis && { kinds: withRoom(this.#kinds, length).subarray(0, length), millis };
  }
}
