import type { Scope } from '../engine/scope.ts';
import type { AlertTable } from '../engine/table/alert-table.ts';
import type { Snapshots } from '../engine/table/tables.ts';
import { answerQuestions, tallyTypes } from './answers.ts';
import { sum } from '../engine/columns/tally.ts';
import { select } from '../engine/selection/select.ts';
import type { Overview } from './results.ts';
import { dayRange, periodOf } from '../engine/time/calendar.ts';
import {
  areDaysWhole,
  forEachObservedHour,
  observationOf,
  selectObserved,
  type Observation,
} from '../engine/selection/observation.ts';
import { rankRoads, rankTexts, rankTypes, spreadReliability } from './breakdowns.ts';
import { countStrip, countTimeline, withObserved, withTypical } from './timeline.ts';
import { compareWithWeeksBefore } from './week-before.ts';
import { countWeek } from './week.ts';

export function overview(table: AlertTable, snapshots: Snapshots | null, scope: Scope): Overview {
  const observation = observationOf(table, snapshots, scope.zone);
  const rows = select(table, scope);
  const byType = tallyTypes(table, rows);
  const timeline = withObserved(countTimeline(table, scope, byType, observation), observation);
  return {
    matched: rows.length,
    notInSnapshots: observation?.unheld?.narrow(rows).length ?? 0,
    observed: observation && observedPeriod(table, scope, observation),
    answers: answerQuestions(table, rows),
    timeline: withTypical(timeline, table, scope, observation),
    strip: withObserved(countStrip(table, scope, observation), observation),
    comparison: compareWithWeeksBefore(table, scope, observation),
    ...countWeek(table, scope, observation),
    types: rankTypes(table, scope),
    reliability: spreadReliability(table, scope),
    roads: rankRoads(table, scope),
    cities: rankTexts(table, scope, 'city'),
    roadTypes: rankTexts(table, scope, 'roadType'),
  };
}

function observedPeriod(table: AlertTable, scope: Scope, observation: Observation) {
  const { basis, days } = observation;
  const chosen = dayRange(scope.filter.dates) ?? days;
  const byDay = new Map<number, number>();
  forEachObservedHour(observation, scope.filter, (observed, day) =>
    byDay.set(day, (byDay.get(day) ?? 0) + observed),
  );
  const hours = sum([...byDay.values()]);
  if (hours === 0) return null;
  return {
    basis,
    ...periodOf({ from: Math.max(days.from, chosen.from), to: Math.min(days.to, chosen.to) }),
    count: selectObserved(table, observation, scope).length,
    hours,
    areDaysWhole: areDaysWhole(byDay.values()),
  };
}
