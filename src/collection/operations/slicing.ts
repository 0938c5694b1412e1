// Each function gives positions, which serve both kinds of collection.
import { checkCount, checkWhole } from '../arguments.ts';
import { sequence } from './arrays.ts';

/** Where a slice starts and ends. A negative offset or size counts from the end. */
export function bounds(length: number, offset: number, size?: number | null): [number, number] {
  size ??= Infinity;
  checkWhole('offset', offset);
  checkWhole('size', size);
  const start = offset < 0 ? Math.max(length + offset, 0) : Math.min(offset, length);
  const end = size < 0 ? length + size : Math.min(start + size, length);
  return [start, Math.max(start, end)];
}

export function everyNth(length: number, step: number, offset: number): number[] {
  checkCount(step, 1);
  const [start] = bounds(length, offset);
  return sequence(Math.ceil((length - start) / step), start, step);
}

export function chunks(length: number, size: number): number[][] {
  checkWhole('size', size, 1);
  const starts = everyNth(length, Math.min(size, length || 1), 0);
  return starts.map((start) => sequence(Math.min(size, length - start), start));
}

export function windows(length: number, size: number, step: number): number[][] {
  checkWhole('size', size, 1);
  checkWhole('step', step, 1);
  const starts = sequence(Math.floor((length - size) / step) + 1, 0, step);
  return starts.map((start) => sequence(size, start));
}

/** Groups whose sizes differ by one at most, the larger first. */
export function evenGroups(length: number, count: number): number[][] {
  checkCount(count, 1);
  const size = Math.floor(length / count);
  const larger = length % count;
  return sequence(Math.min(count, length)).map((i) =>
    sequence(size + Number(i < larger), i * size + Math.min(i, larger)),
  );
}

/** Groups that are all full but for the last. */
export function filledGroups(length: number, count: number): number[][] {
  checkCount(count, 1);
  return chunks(length, Math.ceil(length / count) || 1);
}

export function dealtHands(length: number, count: number): number[][] {
  checkCount(count, 1);
  return sequence(Math.min(count, length)).map((hand) => everyNth(length, count, hand));
}
