import { useCheck } from '../../api/index.ts';
import { Bars } from '../../explore/charts/bars.tsx';
import { ChartPanel } from '../../explore/charts/chart-panel.tsx';
import { choiceOf } from '../../explore/filter/selection.ts';
import type { ScopedOverview } from '../../explore/use-overview.ts';
import { restNote } from './rankings.ts';
import classes from './overview.module.css';

/** Up to this many bars have room for a name each. More are labelled by rank. */
const NAMED_BARS = 8;

export function TopReporters({ answers, filter, isWide }: ScopedOverview & { isWide: boolean }) {
  const { top, rest } = answers.topReporters;
  const users = top.map((user, position) => ({
    ...user,
    rank: position + 1,
    choice: choiceOf(filter, 'reporter', user.number),
  }));
  const seesNames = useCheck()('reporters.view').state === 'allowed';
  const named = users.length <= NAMED_BARS;

  return (
    <ChartPanel
      title="Top 100 users"
      description="By the number of alerts that they reported"
      className={classes.medium}
      withTable
      isTableBeside={isWide}
      tally={{
        headers: ['Rank', 'User', 'Alerts'],
        rows: users.map(({ rank, name, count, choice }) => ({
          cells: [rank, name, count],
          choice,
        })),
      }}
      notes={[
        restNote(rest, 'user'),
        !seesNames && 'Your roles show a number in place of each name.',
      ]}
    >
      <Bars
        label="Alerts by user"
        height={204}
        sideways={named}
        marks={users.map(({ rank, name, count, choice }) => ({
          label: `${rank}. ${name}`,
          tick: named ? name : String(rank),
          values: [count],
          choice: () => choice,
        }))}
      />
    </ChartPanel>
  );
}
