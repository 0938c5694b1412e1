import { useMemo } from 'react';
import type { Profile, Scope } from '../../analysis/queries/index.ts';
import { DAY, dayRange, isoDay, weekdayOf } from '../../analysis/engine/time/calendar.ts';
import { dayName, hourName, weekdayName } from '../../analysis/engine/words.ts';
import { formatMoment } from '../../ui/format.ts';
import { useDraft } from '../../ui/use-draft.ts';
import { useUrlParams } from '../../ui/use-url-params.ts';
import { useExploration, useScope } from '../../explore/exploration.ts';
import { dayIn } from '../../analysis/engine/filter-url.ts';
import { HOURS } from '../../explore/week.ts';

type Unit = 'hours' | 'days' | 'snapshots';

interface Steps {
  count: number;
  /** `key` names the step in the URL, where a number in a list would shift as files are added. */
  at: (index: number) => { key: string; name: string; scope: Scope };
  /** The first step that is not before a key, or -1. */
  indexOf: (key: string) => number;
}

/** The steps lie within the filter's own hours and dates. */
function stepsOf(unit: Unit, scope: Scope, profile: Profile): Steps {
  const { filter, zone } = scope;
  const chosen = dayRange(filter.dates) ?? { from: -Infinity, to: Infinity };
  if (unit === 'hours') {
    const hours = HOURS.filter((hour) => filter.hour?.includes(hour) ?? true);
    return {
      count: hours.length,
      at(index) {
        const hour = hours[index] ?? 0;
        const name = `${hourName(hour)} to ${hourName(hour + 1)}`;
        return { key: String(hour), name, scope: { zone, filter: { ...filter, hour: [hour] } } };
      },
      indexOf: (key) => hours.findIndex((hour) => hour >= Number(key)),
    };
  }
  if (unit === 'days') {
    const all = dayRange(profile.collected ?? undefined) ?? { from: 0, to: 0 };
    const first = Math.max(all.from, chosen.from);
    return {
      count: Math.max(Math.min(all.to, chosen.to) - first + 1, 0),
      at(index) {
        const day = isoDay(first + index);
        const name = `${weekdayName(weekdayOf(first + index)).slice(0, 3)} ${dayName(day)}`;
        return {
          key: day,
          name,
          scope: { zone, filter: { ...filter, dates: { from: day, to: day } } },
        };
      },
      indexOf: (key) => (dayIn(key) ? Date.parse(key) / DAY - first : -1),
    };
  }
  const clocks = profile.areSnapshotsLocal ? 'UTC' : zone;
  const days = new Intl.DateTimeFormat('sv', { timeZone: clocks });
  const isChosen = (time: number) => {
    const day = Date.parse(days.format(time)) / DAY;
    return day >= chosen.from && day <= chosen.to;
  };
  const times = filter.dates ? profile.snapshotTimes.filter(isChosen) : profile.snapshotTimes;
  // A snapshot also holds what was reported before the chosen dates and hours.
  const timeless = { ...filter, dates: undefined, weekday: undefined, hour: undefined };
  return {
    count: times.length,
    at(index) {
      const snapshot = times[index] ?? 0;
      return {
        key: new Date(snapshot).toISOString().replace('.000Z', 'Z'),
        name: formatMoment(snapshot, clocks),
        scope: { zone, filter: timeless, snapshot },
      };
    },
    indexOf(key) {
      const wanted = Date.parse(key);
      return times.findIndex((time) => time >= wanted);
    },
  };
}

export type TimeSteps = ReturnType<typeof useTimeSteps>;

/** Narrows what a map shows to one hour of the day, one day or one snapshot. The filter stays. */
export function useTimeSteps() {
  const whole = useScope();
  const { profile } = useExploration();
  const { get, set } = useUrlParams<'step' | 'at'>();
  const { time, collected, snapshotTimes } = profile;
  const units = [
    { value: 'hours' as const, label: 'Hours of the day', isThere: time.hours },
    { value: 'days' as const, label: 'Days', isThere: collected?.from !== collected?.to },
    { value: 'snapshots' as const, label: 'Snapshots', isThere: snapshotTimes.length > 1 },
  ].flatMap(({ isThere, ...option }) => (isThere ? option : []));

  const unit: Unit | '' = units.find(({ value }) => value === get('step'))?.value ?? '';
  // Browsers limit how often the URL may change, so it catches up when the steps pause.
  const [{ at }, moveTo] = useDraft({ unit, at: get('at') }, (moved) => {
    if (moved.unit === unit) set({ at: moved.at }, { replace: true });
  });

  const steps = useMemo(() => unit && stepsOf(unit, whole, profile), [unit, whole, profile]);
  const count = steps ? steps.count : 0;
  const index = steps ? Math.max(Math.min(steps.indexOf(at), count - 1), 0) : 0;
  const { name, scope } = steps && count > 0 ? steps.at(index) : { name: '', scope: whole };
  return {
    name,
    scope,
    units,
    unit,
    count,
    index,
    setIndex: (next: number) => moveTo({ unit, at: steps ? steps.at(next).key : '' }),
    setUnit: (next: Unit | '') => set({ step: next, at: '' }),
  };
}
