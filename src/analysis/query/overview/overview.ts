import type { AlertTable } from '../../table/alert-table.ts';
import { answerQuestions, tallyTypes } from '../answers.ts';
import type { Scope } from '../queries.ts';
import { select } from '../selection/select.ts';
import type { Overview } from '../summaries.ts';
import { compare } from './comparison.ts';
import { rankStreets, rankTexts, rankTypes } from './rankings.ts';
import { spreadReliability } from './reliability.ts';
import { countStrip, countTimeline } from './timeline.ts';
import { countWeek } from './week.ts';

export function overview(table: AlertTable, scope: Scope): Overview {
  const rows = select(table, scope);
  const byType = tallyTypes(table, rows);
  return {
    matched: rows.length,
    answers: answerQuestions(table, rows),
    timeline: countTimeline(table, scope, byType),
    strip: countStrip(table, scope),
    comparison: compare(table, scope, byType),
    ...countWeek(table, scope),
    types: rankTypes(table, scope),
    reliability: spreadReliability(table, scope),
    streets: rankStreets(table, scope),
    cities: rankTexts(table, scope, 'city'),
    roadTypes: rankTexts(table, scope, 'roadType'),
  };
}
