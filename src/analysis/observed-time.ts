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

/** @param times Distinct and rising. One snapshot alone has no duration, and gives `null`. */
export function observedTime(times: Float64Array): ObservedTime | null {
  if (times.length < 2) return null;
  const intervals = times.subarray(1).map((time, index) => time - times[index]!);
  const usual = intervals.toSorted()[(intervals.length - 1) >> 1]!;
  const isGap = (interval: number) =>
    interval > Math.max(USUAL_INTERVALS_IN_GAP * usual, SHORTEST_GAP);
  // A snapshot reaches halfway to its neighbour, and half the usual interval toward a gap or an end.
  const reach = (interval = Infinity) => (isGap(interval) ? usual : interval) / 2;

  const starts = times.map((time, index) => time - reach(intervals[index - 1]));
  const ends = times.map((time, index) => time + reach(intervals[index]));
  const gaps: ObservedTime['gaps'] = [];
  intervals.forEach((interval, index) => {
    if (isGap(interval)) gaps.push([times[index]!, times[index + 1]!]);
  });
  const total = ends.reduce((sum, end, index) => sum + (end - starts[index]!), 0);
  return { usual, starts, ends, total, gaps };
}
