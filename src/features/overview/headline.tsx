import { Paper, Text } from '@mantine/core';
import { DAY } from '../../analysis/engine/time/calendar.ts';
import { daysName } from '../../analysis/engine/words.ts';
import { Figures, type Figure } from '../../ui/figures.tsx';
import {
  formatCount,
  formatHours,
  formatNumber,
  formatRounded,
  formatShare,
} from '../../ui/format.ts';
import { ACCIDENT } from '../../waze/rankings.ts';
import type { ScopedOverview } from '../../explore/use-overview.ts';
import { notInSnapshotsNote } from './rankings.ts';

/** As in one snapshot with no time of its own, whose few old closures stretch its dates over months. */
function isMostlyOneMoment({ strip }: ScopedOverview): boolean {
  const counts = strip?.buckets.map(({ count }) => count) ?? [];
  return counts.length >= 5 && 2 * Math.max(...counts) > counts.reduce((sum, count) => sum + count);
}

export function Headline(overview: ScopedOverview) {
  const { matched, observed, answers, roads, cities, notInSnapshots, filter } = overview;
  const accidents = answers.typesByCountry
    .flatMap(({ types }) => types)
    .reduce((sum, { type, count }) => sum + (type === ACCIDENT ? count : 0), 0);
  const named = ({ top, rest }: typeof roads | typeof cities) => top.length + rest.entries;

  const figures: Figure[] = [
    {
      label: 'Alerts',
      value: formatNumber(matched),
      note: filter.incidents ? 'Each crash counted once' : 'Repeats counted once',
    },
    {
      label: filter.incidents ? 'Incidents' : 'Accident reports',
      value: formatNumber(accidents),
      note: `${formatShare(accidents, matched)} of the alerts`,
    },
  ];
  if (observed && (observed.basis === 'snapshots' || !isMostlyOneMoment(overview))) {
    const { basis, from, to, count, hours, areDaysWhole } = observed;
    const [unit, unitHours] = areDaysWhole ? ['a day', 24] : ['an hour', 1];
    figures.push(
      {
        label: basis === 'snapshots' ? 'Observed' : 'Period',
        value:
          basis === 'snapshots'
            ? formatHours(hours)
            : formatCount(Math.round((Date.parse(to) - Date.parse(from)) / DAY) + 1, 'day'),
        note: daysName(from, to),
      },
      {
        label: `New alerts ${unit}`,
        value: formatRounded((count / hours) * unitHours),
        note: basis === 'snapshots' ? 'While the feed was observed' : 'If nothing was missed',
      },
    );
  }
  // The rankings leave out their own part of the filter, so their lengths would then be too high.
  if (named(roads) > 0 && !filter.road && !filter.city) {
    const where = named(cities) > 0 ? `, in ${formatCount(named(cities), 'city', 'cities')}` : '';
    figures.push({
      label: 'Roads',
      value: formatNumber(named(roads)),
      note: `With an alert${where}`,
    });
  }
  return (
    <Paper component="section" aria-label="Alerts in figures" withBorder px="md" py="xs">
      <Figures figures={figures} />
      {notInSnapshots > 0 && (
        <Text size="xs" c="dimmed">
          {notInSnapshotsNote(notInSnapshots)}
        </Text>
      )}
    </Paper>
  );
}
