import type { AlertTable } from '../../table/alert-table.ts';
import type { Snapshots } from '../../table/tables.ts';
import { answerQuestions, tallyTypes } from '../answers.ts';
import type { Scope } from '../queries.ts';
import { select } from '../selection/select.ts';
import type { Overview } from '../summaries.ts';
import { dayRange, periodOf } from '../time/calendar.ts';
import {
  observationOf,
  observedHours,
  selectObserved,
  type Observation,
} from '../time/observation.ts';
import { rankStreets, rankTexts, rankTypes, spreadReliability } from './breakdowns.ts';
import { compare, countStrip, countTimeline, withObserved } from './timeline.ts';
import { countWeek } from './week.ts';

export function overview(table: AlertTable, snapshots: Snapshots | null, scope: Scope): Overview {
  const observation = observationOf(table, snapshots, scope.zone);
  const rows = select(table, scope);
  const byType = tallyTypes(table, rows);
  return {
    matched: rows.length,
    observed: observation && observedPeriod(table, scope, observation),
    answers: answerQuestions(table, rows),
    timeline: withObserved(countTimeline(table, scope, byType, observation), observation),
    strip: withObserved(countStrip(table, scope, observation), observation),
    comparison: compare(table, scope, observation),
    ...countWeek(table, scope, observation),
    types: rankTypes(table, scope),
    reliability: spreadReliability(table, scope),
    streets: rankStreets(table, scope),
    cities: rankTexts(table, scope, 'city'),
    roadTypes: rankTexts(table, scope, 'roadType'),
  };
}

function observedPeriod(table: AlertTable, scope: Scope, observation: Observation) {
  const { basis, days } = observation;
  const chosen = dayRange(scope.filter.dates) ?? days;
  const hours = observedHours(observation, scope.filter);
  if (hours === 0) return null;
  return {
    basis,
    ...periodOf({ from: Math.max(days.from, chosen.from), to: Math.min(days.to, chosen.to) }),
    count: selectObserved(table, observation, scope).length,
    hours,
  };
}
