import type { Bounds } from '../engine/filter.ts';
import type { CellIndex, AlertGroup } from './cell-index.ts';
import { overlaps, partsOutside, squareAround } from '../engine/places/square.ts';

export interface Cluster extends AlertGroup {
  area: Bounds;
}

const FEWEST_ALERTS = 2;
/** Bounds the work where alerts lie so evenly that no cell stands out. */
const MOST_SEEDS = 20_000;
/** A square is two cells wide, so it touches at most this many. */
const CELLS_IN_SQUARE = 9;
const MOST_MOVES = 4;

/**
 * The fullest squares that do not overlap, fullest first. A square starts on a full cell and moves
 * to where its alerts are, so no grid line splits a cluster; and it never grows, so alerts along a
 * road do not chain into one. The index's cells must be `radius` metres wide.
 */
export function findClusters(index: CellIndex, radius: number, limit: number): Cluster[] {
  const measure = (area: Bounds): Cluster => ({ ...index.groupIn(area), area });

  const settle = (seed: AlertGroup): Cluster => {
    let best = measure(squareAround(seed, radius));
    for (let move = 0; move < MOST_MOVES && best.count > 0; move++) {
      const next = measure(squareAround(best, radius));
      if (next.count < best.count) break;
      const gained = next.count > best.count;
      best = next;
      if (!gained) break;
    }
    return best;
  };

  const clusters: Cluster[] = [];
  const candidates = new Candidates();

  /** Accepts the candidates above a count. One that overlaps a fuller one is cut, and waits again. */
  const acceptAbove = (count: number) => {
    while (clusters.length < limit) {
      const candidate = candidates.takeAbove(count);
      if (!candidate) return;
      const taken = clusters.find(({ area }) => overlaps(area, candidate.area));
      if (taken) candidates.add(fullest(partsOutside(candidate.area, taken.area).map(measure)));
      else clusters.push(candidate);
    }
  };

  let seeds = 0;
  for (const seed of index.groups()) {
    // No square that has yet to be tried can hold more than this.
    acceptAbove(seed.count * CELLS_IN_SQUARE);
    if (clusters.length === limit || ++seeds > MOST_SEEDS) break;
    candidates.add(settle(seed));
  }
  acceptAbove(0);
  return clusters.sort((a, b) => b.count - a.count);
}

function fullest(clusters: Cluster[]): Cluster | undefined {
  return clusters.sort((a, b) => b.count - a.count)[0];
}

/** Clusters waiting their turn: the fullest goes first, and of equals the earliest. */
class Candidates {
  readonly #waiting: Cluster[] = [];

  add(cluster: Cluster | undefined): void {
    if (!cluster || cluster.count < FEWEST_ALERTS) return;
    let low = 0;
    for (let high = this.#waiting.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.#waiting[middle]!.count < cluster.count) low = middle + 1;
      else high = middle;
    }
    this.#waiting.splice(low, 0, cluster);
  }

  takeAbove(count: number): Cluster | undefined {
    return (this.#waiting.at(-1)?.count ?? 0) > count ? this.#waiting.pop() : undefined;
  }
}
