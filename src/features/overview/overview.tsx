import { Paper, Stack } from '@mantine/core';
import { memo, type ReactNode } from 'react';
import type { Summary } from '../../analysis/dataset/summary.ts';
import { Loaded } from '../../ui/loaded.tsx';
import { Outdated } from '../../ui/outdated.tsx';
import { InTurn } from '../../explore/charts/in-turn.tsx';
import { useExploration } from '../../explore/exploration.ts';
import { NoMatches } from '../../explore/no-matches.tsx';
import { useOverview, type ScopedOverview } from '../../explore/use-overview.ts';
import { AverageReliability } from './average-reliability.tsx';
import { Findings } from './findings.tsx';
import { Headline } from './headline.tsx';
import { Hours, WeekdayByHour } from './hours.tsx';
import { PipelineCounts } from './pipeline-counts.tsx';
import { Places } from './places.tsx';
import { ReliabilitySpread } from './reliability-spread.tsx';
import { SmallMap } from './small-map.tsx';
import { Timeline } from './timeline.tsx';
import { TopAccidentReporter } from './top-accident-reporter.tsx';
import { TopReporters } from './top-reporters.tsx';
import { TypesByCountry } from './types-by-country.tsx';
import { Types } from './types.tsx';
import { Unavailable } from './unavailable.tsx';
import { UnusualRoads } from './unusual-roads.tsx';
import classes from './overview.module.css';

export function Overview({ records }: { records: Summary['records'] }) {
  const answer = useOverview();
  return (
    <Outdated when={answer.isPlaceholderData}>
      <Loaded query={answer} what="the answers">
        {(overview) =>
          overview.matched === 0 ? (
            <Paper withBorder>
              <NoMatches
                isObserved={
                  overview.observed !== null || overview.week.rates?.basis !== 'snapshots'
                }
              />
            </Paper>
          ) : (
            <Panels overview={overview} records={records} />
          )
        }
      </Loaded>
    </Outdated>
  );
}

interface PanelsProps {
  overview: ScopedOverview;
  records: Summary['records'];
}

/** Draws once for each result. A change of filter, which comes before its result, draws nothing. */
const Panels = memo(function Panels({ overview, records }: PanelsProps) {
  const { fields, time, bounds } = useExploration().profile;
  const hasSubtypes = fields.includes('subtype');
  const leadsWithMap = bounds !== null && time.dates;
  const answers = <Answers overview={overview} records={records} />;
  return (
    <Stack gap="sm">
      {leadsWithMap ? (
        <>
          <Headline {...overview} />
          <div className={classes.lead}>
            {SMALL_MAP}
            <Timeline {...overview} height={136} />
            <Types {...overview} />
            {FINDINGS}
          </div>
        </>
      ) : (
        answers
      )}
      {time.dates && !leadsWithMap && (
        <LaterRow>
          <Timeline {...overview} height={220} />
        </LaterRow>
      )}
      <LaterRow>
        {time.hours && (time.dates ? <WeekdayByHour {...overview} /> : <Hours {...overview} />)}
        {fields.includes('reliability') && <ReliabilitySpread {...overview} />}
        {!leadsWithMap && !hasSubtypes && <Types {...overview} />}
      </LaterRow>
      <LaterRow>
        <Places {...overview} />
      </LaterRow>
      {time.dates && fields.includes('street') && <InTurn>{UNUSUAL_ROADS}</InTurn>}
      {hasSubtypes && (
        <LaterRow>
          <Types {...overview} withSubtypes />
        </LaterRow>
      )}
      {leadsWithMap && answers}
      <Unavailable {...overview} />
    </Stack>
  );
});

// These ask the worker for themselves, so a new result need not render them.
const SMALL_MAP = <SmallMap />;
const FINDINGS = <Findings />;
const UNUSUAL_ROADS = <UnusualRoads />;

/** The four answers. One that the data makes trivial takes a small panel, or none. */
function Answers({ overview, records }: PanelsProps) {
  const { fields, countries } = useExploration().profile;
  const hasReporters = fields.includes('reporter');
  const hasOneCountry = countries <= 1;
  return (
    <>
      <div className={classes.row}>
        <AverageReliability {...overview} />
        {hasReporters && <TopAccidentReporter {...overview} />}
        <PipelineCounts records={records} />
      </div>
      <div className={classes.row} data-stacked={hasOneCountry}>
        {hasReporters && <TopReporters {...overview} isWide={hasOneCountry} />}
        <TypesByCountry {...overview} withChart={!hasOneCountry} />
      </div>
    </>
  );
}

function LaterRow({ children }: { children: ReactNode }) {
  return (
    <InTurn>
      <div className={classes.row}>{children}</div>
    </InTurn>
  );
}
