import { blankColumn, type Rows } from '../engine/columns/coded.ts';
import { entriesOf, tally } from '../engine/columns/tally.ts';
import { Jams } from '../engine/jams/jams.ts';
import { chooseMoments } from '../engine/jams/moments.ts';
import { metreHoursBy, scanJams } from '../engine/jams/scan.ts';
import type { Scope } from '../engine/scope.ts';
import { incidentsOf, select, without } from '../engine/selection/select.ts';
import type { AlertTable } from '../engine/table/alert-table.ts';
import type { AreaSet } from '../engine/areas.ts';
import {
  areasOfAlerts,
  areasOfPieces,
  flagPieces,
  spreadOverPieces,
} from '../engine/places/membership.ts';
import { countLines } from '../engine/table/line-column.ts';

export interface AreaFigures {
  /** For what lies in no area, these are the set's id and `null`. */
  id: string;
  name: string | null;
  alerts: number;
  incidents: number;
  /** It is `null` without jams, or with fewer than two snapshots. */
  kmHours: number | null;
}

/** A row for each area, most alerts first, and a last one for what lies in none. */
export async function areaFigures(
  table: AlertTable,
  jams: Jams | null,
  chosen: Scope,
  set: AreaSet,
): Promise<AreaFigures[]> {
  const scope = without(chosen, 'inArea');
  const membership = areasOfAlerts(table)(set);
  const byArea = (rows: Rows) =>
    sumByArea(set, membership.areas, entriesOf(tally(rows, membership)));
  const alerts = byArea(select(table, scope));
  const incidents = byArea(select(table, incidentsOf(scope)));
  const kmHours = jams && (await kmHoursByArea(jams, scope, set));

  const rows = [...set.areas, { id: set.id, name: null }].map(({ id, name }, at) => ({
    id,
    name,
    alerts: alerts[at]!,
    incidents: incidents[at]!,
    // Sharing a jam among its pieces and adding them up again blurs the last digits.
    kmHours: kmHours ? Number(kmHours[at]!.toPrecision(14)) : null,
  }));
  return [...rows.slice(0, -1).sort((a, b) => b.alerts - a.alerts), rows.at(-1)!];
}

function sumByArea(
  set: AreaSet,
  areasOfCode: number[][],
  amounts: { code: number; count: number }[],
) {
  const sums = new Float64Array(set.areas.length + 1);
  for (const { code, count } of amounts) {
    for (const area of code === 0 ? [set.areas.length] : areasOfCode[code]!) sums[area]! += count;
  }
  return sums;
}

async function kmHoursByArea(jams: Jams, scope: Scope, set: AreaSet): Promise<Float64Array | null> {
  if (chooseMoments(jams.snapshots, scope).hours === null) return null;
  const sums = new Float64Array(set.areas.length + 1);
  await scanJams(jams, scope, { columns: ['line'] }, (day) => {
    const { line } = day.jams;
    const byLine = metreHoursBy(
      (line ?? blankColumn(day.jams)).codes,
      line ? countLines(line) : 0,
      day,
    );
    const pieces = line && areasOfPieces(line)(set);
    const byCode = new Float64Array((pieces?.size ?? 0) + 1).fill(byLine[0]! + 0, 0, 1);
    if (line && pieces) {
      // The rectangle has already cut each jam down, so its metres lie on the pieces inside that.
      const byPiece = spreadOverPieces(line, byLine, scope.filter.area && flagPieces(line, scope));
      for (let piece = 0; piece < byPiece.length; piece++)
        byCode[pieces.codes[piece]!]! += byPiece[piece]!;
    }
    const amounts = Array.from(byCode, (count, code) => ({ code, count: count / 1000 }));
    sumByArea(set, pieces?.areas ?? [], amounts).forEach((amount, area) => (sums[area]! += amount));
  });
  return sums;
}
