import type { PositionColumn } from './alert-table.ts';
import { FloatRows } from './float-rows.ts';
import type { Placement } from './placement.ts';

/** Fills the position column from other columns. */
export class PositionColumnJoiner {
  readonly #longitude = new FloatRows();
  readonly #latitude = new FloatRows();

  /** Copies each position of `column` to its place, unless that row already has one. */
  keepFirst({ longitude, latitude }: PositionColumn, { rows, length }: Placement): void {
    const heldLongitude = this.#longitude.reserve(length);
    const heldLatitude = this.#latitude.reserve(length);
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index]!;
      if (!Number.isNaN(heldLongitude[row])) continue;
      heldLongitude[row] = longitude[index]!;
      heldLatitude[row] = latitude[index]!;
    }
  }

  finish(length: number): PositionColumn | null {
    const longitude = this.#longitude.finish(length);
    const latitude = this.#latitude.finish(length);
    return longitude && latitude && { longitude, latitude };
  }
}
