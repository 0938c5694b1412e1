import { checkCount } from '../arguments.ts';
import { sequence } from './arrays.ts';

export function randomPosition(length: number): number {
  return Math.floor(Math.random() * length);
}

/** `count` positions below `length`, in random order. */
export function randomPositions(length: number, count: number, repeats = false): number[] {
  checkCount(count);
  if (count > length && !(repeats && length > 0)) {
    throw new RangeError(`Cannot pick ${count} of ${length} items.`);
  }
  if (repeats) return Array.from({ length: count }, () => randomPosition(length));

  // A Fisher-Yates shuffle that stops once enough places are settled.
  const positions = sequence(length);
  for (let i = 0; i < count; i++) {
    const other = i + randomPosition(length - i);
    [positions[i], positions[other]] = [positions[other]!, positions[i]!];
  }
  return positions.slice(0, count);
}
