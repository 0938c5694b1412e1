import { firstAtOrAfter } from '../../../arrays/typed-arrays.ts';

/** When the feed was watched, going by the times of its snapshots. All times are milliseconds. */
export interface ObservedTime {
  /** The median interval between snapshots. */
  usual: number;
  /** Snapshot `n` stands for the time from `starts[n]` to `ends[n]`. */
  starts: Float64Array;
  ends: Float64Array;
  total: number;
  /** Each from the snapshot before it to the one after. */
  gaps: [from: number, to: number][];
}

const USUAL_INTERVALS_IN_GAP = 2.5;
const SHORTEST_GAP = 10 * 60_000;
const LONGEST_USUAL = 60 * 60_000;
/** An interval is judged by this many on each side, so a change of pace leaves earlier days alone. */
const NEIGHBOURS = 7;

/** @param times Distinct and rising. One snapshot alone has no duration, and gives `null`. */
export function observedTime(times: Float64Array): ObservedTime | null {
  if (times.length < 2) return null;
  const intervals = times.subarray(1).map((time, index) => time - times[index]!);
  const usual = usualLengths(intervals);
  const [starts, ends] = [times.slice(), times.slice()];
  const gaps: ObservedTime['gaps'] = [];

  // A snapshot reaches halfway to its neighbour, and half the usual length toward a gap or an end.
  starts[0]! -= usual[0]! / 2;
  ends[intervals.length]! += usual.at(-1)! / 2;
  intervals.forEach((interval, index) => {
    const isGap = interval > Math.max(USUAL_INTERVALS_IN_GAP * usual[index]!, SHORTEST_GAP);
    const reach = (isGap ? usual[index]! : interval) / 2;
    ends[index]! += reach;
    starts[index + 1]! -= reach;
    if (isGap) gaps.push([times[index]!, times[index + 1]!]);
  });
  const total = ends.reduce((sum, end, index) => sum + (end - starts[index]!), 0);
  return { usual: lowerMedian(intervals.toSorted()), starts, ends, total, gaps };
}

const lowerMedian = (sorted: ArrayLike<number>) => sorted[(sorted.length - 1) >> 1]!;

/** The median of each interval and its neighbours, from a window that is kept in order. */
function usualLengths(intervals: Float64Array): Float64Array {
  const window = Array.from(intervals.subarray(0, NEIGHBOURS).toSorted());
  return intervals.map((_, index) => {
    const [leaving, entering] = [intervals[index - NEIGHBOURS - 1], intervals[index + NEIGHBOURS]];
    if (leaving !== entering) {
      if (leaving !== undefined) window.splice(window.indexOf(leaving), 1);
      if (entering !== undefined) window.splice(firstAtOrAfter(window, entering), 0, entering);
    }
    return Math.min(lowerMedian(window), LONGEST_USUAL);
  });
}
