import { once } from '../remember.ts';
import { PlaceCells } from '../places/cells.ts';
import { indexRoads, placesIn, type RoadIndex } from '../places/roads.ts';
import { PLACE_FIELDS } from '../stored/jam-digest.ts';
import type { JamColumn, StoredJams } from '../stored/jams-part.ts';
import type { OpenAlerts } from '../stored/open-alerts.ts';
import { inTurn, type SegmentInfo, type Source } from '../stored/segment.ts';
import type { Codes } from '../table/column.ts';
import type { JamKind, JamRows } from '../table/jam-rows.ts';
import { TableJoiner } from '../table/table-joiner.ts';
import type { Snapshots } from '../table/tables.ts';
import { JamCache } from './jam-cache.ts';

/** A segment that has jams. It is a day, unless it holds the files that are not snapshots, or a whole table. */
export interface JamDay {
  segment: SegmentInfo;
  /** The times of its snapshots, and the place of the first among all the dataset's. */
  times: Float64Array;
  firstSnapshot: number;
}

/** Every street in every city that has had a jam, and the roads that those make. */
export interface Places {
  roads: RoadIndex;
  /** For each day, the dataset's code for each of that day's places. */
  ofDay: Map<JamDay, Codes>;
}

/** A dataset's jams. There may be far more than fit in memory, so they are read a day at a time. */
export class Jams {
  readonly length: number;
  readonly days: JamDay[];
  readonly snapshots: Snapshots | null;
  readonly #source: Source;
  readonly #cache: JamCache;

  constructor(
    source: Source,
    { times, snapshots }: Pick<OpenAlerts, 'times' | 'snapshots'>,
    cache = new JamCache(),
  ) {
    let before = 0;
    this.days = source.segments
      .map((segment, at) => ({
        segment,
        times: times[at]!,
        firstSnapshot: (before += times[at]!.length) - times[at]!.length,
      }))
      .filter(({ segment }) => segment.jams > 0);
    this.length = this.days.reduce((sum, { segment }) => sum + segment.jams, 0);
    this.snapshots = snapshots;
    this.#source = source;
    this.#cache = cache;
  }

  stored({ segment }: JamDay): Promise<StoredJams> {
    return this.#cache.open(this.#source, segment);
  }

  rows({ segment }: JamDay, kind: JamKind, columns: readonly JamColumn[]): Promise<JamRows> {
    return this.#cache.rows(this.#source, segment, kind, columns);
  }

  /** Roads are found over all days, so that no choice of dates cuts one in two. */
  readonly places = once(async (): Promise<Places> => {
    const joiner = new TableJoiner(PLACE_FIELDS);
    const starts = [0];
    for await (const { places } of inTurn(this.days, async (day) =>
      (await this.stored(day)).outline(),
    )) {
      joiner.append(places);
      starts.push(joiner.length);
    }
    const table = joiner.finish();
    const { places, isShared } = placesIn(table);
    const ofDay = new Map(
      this.days.map((day, at) => [day, places.codes.subarray(starts[at], starts[at + 1])]),
    );

    const found = new PlaceCells();
    const toLocate = this.days.filter((day) => ofDay.get(day)!.some((place) => isShared[place]));
    const load = async (day: JamDay) => ({
      codes: ofDay.get(day)!,
      ...(await (await this.stored(day)).cells()),
    });
    for await (const { codes, ends, cells } of inTurn(toLocate, load)) {
      codes.forEach((place, own) => {
        for (let at = ends[own]!; isShared[place] && at < ends[own + 1]!; at += 2)
          found.add(place, cells[at]!, cells[at + 1]!);
      });
    }
    return { roads: indexRoads(table, found), ofDay };
  });
}

export const jamsOf = (source: Source, alerts: OpenAlerts, cache?: JamCache) =>
  source.segments.some(({ jams }) => jams > 0) ? new Jams(source, alerts, cache) : null;
