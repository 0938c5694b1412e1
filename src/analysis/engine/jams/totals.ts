import { remember } from '../remember.ts';
import { keyOfAreas } from '../places/membership.ts';
import type { Scope } from '../scope.ts';
import { ownHours } from '../stored/jam-digest.ts';
import type { Codes } from '../table/column.ts';
import type { JamKind } from '../table/jam-rows.ts';
import type { Jams } from './jams.ts';
import { noSums, scanJams, type ChosenDay, type Slice } from './scan.ts';

/** For each of all the snapshots, the metres of its jams that pass the filter. */
export async function metresBySnapshot(
  jams: Jams,
  scope: Scope,
  kind: JamKind = 'queues',
): Promise<Float64Array> {
  const sums = new Float64Array(jams.snapshots?.millis.length ?? 0);
  const shortcut = ({ day, outline, slices }: ChosenDay) => {
    for (const { snapshot } of slices) {
      if (snapshot >= 0) sums[snapshot] = outline.sums.byGroup[snapshot - day.firstSnapshot + 1]!;
    }
    return true;
  };
  await scanJams(
    jams,
    scope,
    { kind, ...(kind === 'queues' && { shortcut }) },
    ({ slices, metres }) => {
      for (const { start, end, snapshot } of slices) {
        let sum = 0;
        for (let row = start; row < end; row++) sum += Math.max(metres[row]!, 0);
        if (snapshot >= 0) sums[snapshot] = sum;
      }
    },
  );
  return sums;
}

export async function countJams(jams: Jams, scope: Scope, kind: JamKind): Promise<number> {
  let count = 0;
  const shortcut = ({ slices }: ChosenDay) => {
    for (const { start, end } of slices) count += end - start;
    return true;
  };
  await scanJams(jams, scope, { kind, shortcut }, ({ slices, metres }) => {
    for (const { start, end } of slices) {
      for (let row = start; row < end; row++) count += +(metres[row]! >= 0);
    }
  });
  return count;
}

/** The jams that pass a filter, added up. Each list has a sum for each place, which is -0 for none. */
export interface Totals {
  count: number;
  /** Those that are in no snapshot. */
  untimed: number;
  metres: Float64Array;
  metreHours: Float64Array;
  /** As `metresBySnapshot` gives them. */
  bySnapshot: Float64Array;
}

/** The details of a ranking start from the totals that were worked out for its first figures. */
const latestTotals = remember<Jams, Map<JamKind, { key: string; totals: Totals }>>(() => new Map());

export async function totalJams(
  jams: Jams,
  scope: Scope,
  kind: JamKind = 'queues',
): Promise<Totals> {
  const { filter, zone, snapshot, areaSets = [] } = scope;
  const key = JSON.stringify([filter, zone, snapshot, keyOfAreas([], areaSets)]);
  const latest = latestTotals(jams).get(kind);
  const totals = latest?.key === key ? latest.totals : await addUpJams(jams, scope, kind);
  latestTotals(jams).set(kind, { key, totals });
  return totals;
}

async function addUpJams(jams: Jams, scope: Scope, kind: JamKind): Promise<Totals> {
  const { roads } = await jams.places();
  const totals: Totals = {
    count: 0,
    untimed: 0,
    metres: noSums(roads.size + 1),
    metreHours: noSums(roads.size + 1),
    bySnapshot: new Float64Array(jams.snapshots?.millis.length ?? 0),
  };
  const shortcut = (day: ChosenDay) => kind === 'queues' && addFromSums(totals, day);

  await scanJams(
    jams,
    scope,
    { kind, shortcut },
    ({ jams: { way }, slices, metres, placeOfWay }) => {
      const [plain, weighted] = [noSums(placeOfWay.length), noSums(placeOfWay.length)];
      for (const { start, end, snapshot, weight } of slices) {
        const [count, sum] = addByWay(way, metres, weight, plain, weighted, start, end);
        totals.count += count;
        if (snapshot < 0) totals.untimed += count;
        else totals.bySnapshot[snapshot] = sum;
      }
      placeOfWay.forEach((place, at) => {
        totals.metres[place]! += plain[at]!;
        totals.metreHours[place]! += weighted[at]!;
      });
    },
  );
  return totals;
}

/** A row that does not pass adds -0, which changes no sum. It gives the count and the metres of the others. */
function addByWay(
  way: Codes,
  metres: Float64Array,
  weight: number,
  plain: Float64Array,
  weighted: Float64Array,
  start: number,
  end: number,
): [number, number] {
  let count = 0;
  let sum = 0;
  for (let row = start; row < end; row++) {
    const flag = +(metres[row]! >= 0);
    const length = flag * metres[row]!;
    plain[way[row]!]! += length;
    weighted[way[row]!]! += length * weight;
    sum += length;
    count += flag;
  }
  return [count, sum];
}

/** A day's stored sums hold where all of it is chosen, and its neighbours change only its two ends. */
function addFromSums(
  totals: Totals,
  { day, outline: { sums, starts }, slices, places }: ChosenDay,
): boolean {
  const hours = ownHours(day.times);
  const last = hours.length - 1;
  const isAsStored = ({ weight }: Slice, at: number) =>
    at === 0 || at === last || weight === hours[at];
  if (starts.queues[0]! > 0 || slices.length !== hours.length || !slices.every(isAsStored))
    return false;

  totals.count += starts.queues.at(-1)!;
  totals.bySnapshot.set(sums.byGroup.subarray(1), day.firstSnapshot);
  const [firstHours, lastHours] = [slices[0]!.weight, slices[last]!.weight];
  places.forEach((place, at) => {
    totals.metres[place]! += sums.first[at]! + sums.inner[at]! + sums.last[at]!;
    totals.metreHours[place]! +=
      sums.first[at]! * firstHours + sums.innerHours[at]! + sums.last[at]! * lastHours;
  });
  return true;
}
