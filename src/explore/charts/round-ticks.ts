const MOST_STEPS = 5;

/** Round whole numbers from 0, of which the last just covers `most`. */
export function roundTicks(most: number): number[] {
  const magnitude = 10 ** Math.floor(Math.log10(Math.max(most / MOST_STEPS, 1)));
  const step = magnitude * ([1, 2, 5].find((size) => size * magnitude * MOST_STEPS >= most) ?? 10);
  return Array.from({ length: Math.max(Math.ceil(most / step), 1) + 1 }, (_, tick) => tick * step);
}
