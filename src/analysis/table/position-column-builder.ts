import type { PositionColumn } from './alert-table.ts';
import { FloatRows } from './float-rows.ts';

/** Fills the position column, alert by alert or from other columns. */
export class PositionColumnBuilder {
  readonly #longitude = new FloatRows();
  readonly #latitude = new FloatRows();

  set(row: number, longitude: number, latitude: number): void {
    this.#longitude.set(row, longitude);
    this.#latitude.set(row, latitude);
  }

  /** Copies each position of `column` to its place in `rows`, unless that row already has one. */
  keepFirst({ longitude, latitude }: PositionColumn, rows: Uint32Array): void {
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index]!;
      if (Number.isNaN(longitude[index]) || !Number.isNaN(this.#longitude.get(row))) continue;
      this.set(row, longitude[index]!, latitude[index]!);
    }
  }

  finish(length: number): PositionColumn | null {
    const longitude = this.#longitude.finish(length);
    const latitude = this.#latitude.finish(length);
    return longitude && latitude && { longitude, latitude };
  }
}
