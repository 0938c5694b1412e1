import { Paper, Stack } from '@mantine/core';
import { memo, type ReactNode } from 'react';
import type { ImportSummary } from '../../../analysis/import/summary.ts';
import { Loaded } from '../../../ui/loaded.tsx';
import { AlertsTable } from '../alerts/alerts-table.tsx';
import { InTurn } from '../charts/in-turn.tsx';
import { useExploration } from '../exploration.ts';
import { NoMatches } from '../no-matches.tsx';
import { useOverview, type ScopedOverview } from '../use-overview.ts';
import { AverageReliability } from './average-reliability.tsx';
import { Hours, WeekdayByHour } from './hours.tsx';
import classes from './overview.module.css';
import { PipelineCounts } from './pipeline-counts.tsx';
import { Cities, RoadTypes, Streets } from './places.tsx';
import { ReliabilitySpread } from './reliability-spread.tsx';
import { Timeline } from './timeline.tsx';
import { TopAccidentReporter } from './top-accident-reporter.tsx';
import { TopUsers } from './top-users.tsx';
import { TypesByCountry } from './types-by-country.tsx';
import { Types } from './types.tsx';
import { Unavailable } from './unavailable.tsx';

export function Overview({ records }: { records: ImportSummary['records'] }) {
  return (
    <Loaded query={useOverview()} what="the answers">
      {(overview) =>
        overview.matched === 0 ? (
          <Paper withBorder>
            <NoMatches />
          </Paper>
        ) : (
          <Panels overview={overview} records={records} />
        )
      }
    </Loaded>
  );
}

interface PanelsProps {
  overview: ScopedOverview;
  records: ImportSummary['records'];
}

/** Draws once for each result. A change of filter, which comes before its result, draws nothing. */
const Panels = memo(function Panels({ overview, records }: PanelsProps) {
  const { fields, time } = useExploration().profile;
  return (
    <Stack gap="sm">
      <div className={classes.row}>
        <AverageReliability {...overview} />
        <TopAccidentReporter {...overview} />
        <PipelineCounts records={records} />
      </div>
      <div className={classes.row}>
        {fields.includes('reporter') && <TopUsers {...overview} />}
        <TypesByCountry {...overview} />
      </div>
      {time.dates && (
        <LaterRow>
          <Timeline {...overview} />
        </LaterRow>
      )}
      <LaterRow>
        {time.hours && (time.dates ? <WeekdayByHour {...overview} /> : <Hours {...overview} />)}
        {fields.includes('reliability') && <ReliabilitySpread {...overview} />}
      </LaterRow>
      <LaterRow>
        <Types {...overview} />
      </LaterRow>
      <LaterRow>
        {fields.includes('street') && <Streets {...overview} />}
        {fields.includes('city') && <Cities {...overview} />}
        {fields.includes('roadType') && <RoadTypes {...overview} />}
      </LaterRow>
      <InTurn>
        <>
          <Unavailable />
          <div className="screen-only">
            <AlertsTable />
          </div>
        </>
      </InTurn>
    </Stack>
  );
});

function LaterRow({ children }: { children: ReactNode }) {
  return (
    <InTurn>
      <div className={classes.row}>{children}</div>
    </InTurn>
  );
}
