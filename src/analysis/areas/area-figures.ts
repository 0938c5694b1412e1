import { numberColumn, type Rows } from '../engine/columns/coded.ts';
import { entriesOf, tally } from '../engine/columns/tally.ts';
import type { Scope } from '../engine/scope.ts';
import { selectJams, type JamData } from '../engine/selection/jam-selection.ts';
import { incidentsOf, select, without } from '../engine/selection/select.ts';
import type { AlertTable } from '../engine/table/alert-table.ts';
import type { AreaSet } from '../engine/areas.ts';
import {
  areasOfAlerts,
  areasOfPieces,
  forEachPiece,
  linesOf,
} from '../engine/places/membership.ts';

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
export function areaFigures(
  table: AlertTable,
  jams: JamData | null,
  chosen: Scope,
  set: AreaSet,
): AreaFigures[] {
  const scope = without(chosen, 'inArea');
  const membership = areasOfAlerts(table)(set);
  const byArea = (rows: Rows) =>
    sumByArea(set, membership.areas, entriesOf(tally(rows, membership)));
  const alerts = byArea(select(table, scope));
  const incidents = byArea(select(table, incidentsOf(scope)));
  const kmHours = jams && kmHoursByArea(jams, scope, set);

  const rows = [...set.areas, { id: set.id, name: null }].map(({ id, name }, at) => ({
    id,
    name,
    alerts: alerts[at]!,
    incidents: incidents[at]!,
    kmHours: kmHours?.[at] ?? null,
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

function kmHoursByArea(data: JamData, scope: Scope, set: AreaSet): Float64Array | null {
  const { rows, slices, hours } = selectJams(data, scope);
  if (hours === null) return null;
  const { line } = data.jams;
  const [lines, metres] = [linesOf(data.jams), numberColumn(data.jams, 'metres')];
  const byLine = new Float64Array(lines.size + 1);
  for (const { start, end, weight } of slices) {
    for (let index = start; index < end; index++) {
      const row = rows[index]!;
      byLine[lines.codes[row]!]! += (metres.values[metres.codes[row]!]! * weight) / 1000;
    }
  }

  const pieces = line && areasOfPieces(line)(set);
  const byCode = new Float64Array((pieces?.size ?? 0) + 1).fill(byLine[0]!, 0, 1);
  for (let code = 1; line && pieces && code < byLine.length; code++) {
    if (byLine[code] === 0) continue;
    forEachPiece(
      line,
      code,
      (piece, share) => (byCode[pieces.codes[piece]!]! += byLine[code]! * share),
    );
  }
  return sumByArea(
    set,
    pieces?.areas ?? [],
    Array.from(byCode, (count, code) => ({ code, count })),
  );
}
