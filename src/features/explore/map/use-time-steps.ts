import { useMemo, useState } from 'react';
import type { Profile, Scope } from '../../../analysis/query/index.ts';
import { DAY, dayRange, isoDay, weekdayOf } from '../../../analysis/query/time/calendar.ts';
import { dayName, hourName, weekdayName } from '../../../analysis/words.ts';
import { formatMoment } from '../../../ui/format.ts';
import { useExploration, useScope } from '../exploration.ts';
import { HOURS } from '../week.ts';

type Unit = 'hours' | 'days' | 'snapshots';

interface Steps {
  count: number;
  at: (index: number) => { name: string; scope: Scope };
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
        return { name, scope: { zone, filter: { ...filter, hour: [hour] } } };
      },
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
        return { name, scope: { zone, filter: { ...filter, dates: { from: day, to: day } } } };
      },
    };
  }
  const clocks = profile.areSnapshotsLocal ? 'UTC' : zone;
  const dayIn = new Intl.DateTimeFormat('sv', { timeZone: clocks });
  const isChosen = (time: number) => {
    const day = Date.parse(dayIn.format(time)) / DAY;
    return day >= chosen.from && day <= chosen.to;
  };
  const times = filter.dates ? profile.snapshotTimes.filter(isChosen) : profile.snapshotTimes;
  // A snapshot also holds what was reported before the chosen dates and hours.
  const timeless = { ...filter, dates: undefined, weekday: undefined, hour: undefined };
  return {
    count: times.length,
    at(index) {
      const snapshot = times[index] ?? 0;
      return { name: formatMoment(snapshot, clocks), scope: { zone, filter: timeless, snapshot } };
    },
  };
}

export type TimeSteps = ReturnType<typeof useTimeSteps>;

/** Narrows what a map shows to one hour of the day, one day or one snapshot. The filter stays. */
export function useTimeSteps() {
  const whole = useScope();
  const { profile } = useExploration();
  const [unit, setUnit] = useState<Unit | ''>('');
  const [wanted, setIndex] = useState(0);
  const { time, collected, snapshotTimes } = profile;
  const units = [
    { value: 'hours' as const, label: 'Hours of the day', isThere: time.hours },
    { value: 'days' as const, label: 'Days', isThere: collected?.from !== collected?.to },
    { value: 'snapshots' as const, label: 'Snapshots', isThere: snapshotTimes.length > 1 },
  ].flatMap(({ isThere, ...option }) => (isThere ? option : []));

  const steps = useMemo(() => unit && stepsOf(unit, whole, profile), [unit, whole, profile]);
  const count = steps ? steps.count : 0;
  const index = Math.min(wanted, Math.max(count - 1, 0));
  const step = steps && count > 0 ? steps.at(index) : { name: '', scope: whole };
  return {
    ...step,
    units,
    unit,
    count,
    index,
    setIndex,
    setUnit: (next: Unit | '') => {
      setUnit(next);
      setIndex(0);
    },
  };
}
