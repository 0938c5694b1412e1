import type { Filter } from '../../analysis/engine/filter.ts';
import type { Period } from '../../analysis/queries/index.ts';
import { dayRange, periodOf } from '../../analysis/engine/time/calendar.ts';
import type { Periods } from '../../analysis/compare/estimate.ts';
import { useMeasure } from '../../explore/use-measure.ts';
import { useUrlParams } from '../../ui/use-url-params.ts';
import { useExploration } from '../../explore/exploration.ts';
import { dayIn } from '../../analysis/engine/filter-url.ts';

const CONTROL_KINDS = ['street', 'city', 'inArea'] as const;

export const writePeriod = ({ from, to }: Period) => `${from},${to}`;

function periodIn(text: string): Period | undefined {
  const [from, to] = text.split(',').map((day) => dayIn(day));
  return from && to ? { from, to } : undefined;
}

/** As in `street:Elm St`. Anything else stands for the rest of the dataset. */
export function controlIn(text: string): Filter | null {
  const kind = CONTROL_KINDS.find((each) => text.startsWith(`${each}:`));
  return kind ? { [kind]: [text.slice(kind.length + 1)] } : null;
}

/** The collected days in two parts, of which the second starts on a day or else in the middle. */
export function splitAt(collected: Period | null, day?: string): Periods<Period> {
  const { from, to } = dayRange(collected ?? undefined) ?? { from: 0, to: 1 };
  const start = dayRange({ from: day })?.from ?? from + Math.ceil((to - from + 1) / 2);
  return {
    before: periodOf({ from, to: start - 1 }),
    after: periodOf({ from: start, to: Math.max(to, start) }),
  };
}

export type Choices = ReturnType<typeof useChoices>;

/** The comparison lives in the URL, beside the filter that gives its place. */
export function useChoices() {
  const { profile } = useExploration();
  const { get, set } = useUrlParams<'measure' | 'before' | 'after' | 'control'>();
  const halves = splitAt(profile.observed ?? profile.collected);
  return {
    ...useMeasure(),
    periods: {
      before: periodIn(get('before')) ?? halves.before,
      after: periodIn(get('after')) ?? halves.after,
    },
    control: controlIn(get('control')) ? get('control') : '',
    choose: set,
  };
}

export function problemWithPeriods({ before, after }: Periods<Period>): string | null {
  if (before.from > before.to || after.from > after.to) return 'A period ends before it starts.';
  return before.to >= after.from ? 'The first period must end before the second starts.' : null;
}
