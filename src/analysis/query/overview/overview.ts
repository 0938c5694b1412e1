import type { AlertTable } from '../../table/alert-table.ts';
import type { Snapshots } from '../../table/tables.ts';
import { answerQuestions, tallyTypes } from '../answers.ts';
import type { Scope } from '../queries.ts';
import { select } from '../selection/select.ts';
import type { Overview } from '../summaries.ts';
import { observationOf } from '../time/observation.ts';
import { compare } from './comparison.ts';
import { rankStreets, rankTexts, rankTypes } from './rankings.ts';
import { spreadReliability } from './reliability.ts';
import { countStrip, countTimeline, withObserved } from './timeline.ts';
import { countWeek } from './week.ts';

export function overview(table: AlertTable, snapshots: Snapshots | null, scope: Scope): Overview {
  const observation = observationOf(table, snapshots, scope.zone);
  const rows = select(table, scope);
  const byType = tallyTypes(table, rows);
  return {
    matched: rows.length,
    answers: answerQuestions(table, rows),
    timeline: withObserved(countTimeline(table, scope, byType), observation),
    strip: withObserved(countStrip(table, scope), observation),
    comparison: compare(table, scope, observation),
    ...countWeek(table, scope, observation),
    types: rankTypes(table, scope),
    reliability: spreadReliability(table, scope),
    streets: rankStreets(table, scope),
    cities: rankTexts(table, scope, 'city'),
    roadTypes: rankTexts(table, scope, 'roadType'),
  };
}
