// Each function gives a row of the report: the measure, the result, the target and the verdict.
import { median } from './timing.ts';

export const inMs = (ms: number) =>
  `${ms.toLocaleString('en', { maximumFractionDigits: ms < 20 ? 1 : 0 })} ms`;
export const inMegabytes = (bytes: number) => `${Math.round(bytes / 1e6).toLocaleString('en')} MB`;

export const judged = (measure: string, result: string, target: string, isMet: boolean) => [
  measure,
  result,
  target,
  isMet ? 'met' : 'missed',
];

export const noted = (measure: string, result: string) => [measure, result, '', ''];

/** Our median time over another's. */
export function ratio(measure: string, ours: object[], theirs: object[], most?: number) {
  const times = median(ours) / median(theirs);
  const result = `${times.toFixed(2)} (${inMs(median(ours))} ÷ ${inMs(median(theirs))})`;
  return most === undefined
    ? noted(measure, result)
    : judged(measure, result, `${most} or less`, times <= most);
}

/** The worst of all the runs. A browser reports no task under 50 ms. */
function worstTask(runs: object[], field: string): [number, string] {
  const longest = Math.max(...runs.map((run) => run[field]));
  return [longest, longest === 0 ? 'under 50 ms' : inMs(longest)];
}

export function longestTask(measure: string, runs: object[]) {
  const [longest, result] = worstTask(runs, 'longestTask');
  return judged(`${measure}: longest main-thread task`, result, '100 ms or less', longest <= 100);
}

/** The browser lists the dropped files in the very task that then tells the page of them. */
export const longestTaskSinceDrop = (measure: string, runs: object[]) =>
  noted(
    `${measure}: the same, counted from the drop event`,
    worstTask(runs, 'longestTaskSinceEvent')[1],
  );

export const longestLaterTask = (measure: string, runs: object[]) =>
  noted(`${measure}: longest task of drawing the charts`, worstTask(runs, 'longestLaterTask')[1]);

export const chartTime = (measure: string, runs: object[]) =>
  noted(`${measure}: until the answers' chart is painted too`, inMs(median(runs, 'chartMs')));
