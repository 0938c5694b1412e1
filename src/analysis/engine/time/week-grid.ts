/** Seven rows from Monday, of 24 hours each. */
export type WeekGrid<Cell = number> = Cell[][];

export const hoursByRow = (rows: number) =>
  Array.from({ length: rows }, () => new Array<number>(24).fill(0));

/** Each amount for an hour of observed time, and `null` where there was none. */
export function divide(amounts: number[][], hours: number[][]): (number | null)[][] {
  return hours.map((row, at) =>
    row.map((each, hour) => (each > 0 ? amounts[at]![hour]! / each : null)),
  );
}
