import type { Weighted } from './random.ts';

const byHour = (weights: number[]): Weighted<number> =>
  weights.map((weight, hour) => [hour, weight]);

export const WORKDAY_HOURS = byHour([
  2, 1, 1, 1, 1, 3, 10, 26, 30, 18, 11, 10, 11, 13, 15, 21, 27, 28, 22, 14, 9, 6, 5, 3,
]);

export const WEEKEND_HOURS = byHour([
  6, 5, 3, 2, 1, 1, 2, 3, 5, 8, 12, 15, 16, 15, 12, 9, 8, 9, 11, 13, 13, 11, 9, 8,
]);
