import { timeKind, timeValue, type TimeKind } from '../../feeds/alert-time.ts';
import type { AlertTime } from '../../feeds/alert.ts';
import { timeRank } from '../../waze/merge-repeats.ts';
import { TIME_KIND, type TimeColumn } from './alert-table.ts';
import { CodedRows } from './coded-rows.ts';
import { FloatRows } from './float-rows.ts';

/** In the order of `TIME_KIND`. */
const KINDS: (TimeKind | null)[] = [null, 'instant', 'wall-clock', 'date', 'clock'];

/** Fills the time column, alert by alert or from other columns. */
export class TimeColumnBuilder {
  readonly #kinds = new CodedRows();
  readonly #millis = new FloatRows();

  set(row: number, time: AlertTime | undefined): void {
    if (time !== undefined) this.#put(row, KINDS.indexOf(timeKind(time)), timeValue(time));
  }

  /** Copies each time of `column` to its place in `rows`, unless that row has an earlier one. */
  keepEarliest({ kinds, millis }: TimeColumn, rows: Uint32Array): void {
    for (let index = 0; index < rows.length; index++) {
      const kind = kinds[index]!;
      const row = rows[index]!;
      if (kind === TIME_KIND.missing) continue;
      const heldKind = this.#kinds.get(row);
      if (
        heldKind === TIME_KIND.missing ||
        timeRank(KINDS[kind]!, millis[index]!) < timeRank(KINDS[heldKind]!, this.#millis.get(row))
      ) {
        this.#put(row, kind, millis[index]!);
      }
    }
  }

  finish(length: number): TimeColumn | null {
    const kinds = this.#kinds.finish(length) as Uint8Array | null;
    const millis = this.#millis.finish(length);
    return kinds && millis && { kinds, millis };
  }

  #put(row: number, kind: number, millis: number): void {
    this.#kinds.set(row, kind);
    this.#millis.set(row, millis);
  }
}
