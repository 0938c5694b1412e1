import { sequence } from '../../arrays/typed-arrays.ts';
import { countTexts, openReporters, writeReporters } from '../engine/stored/columns-part.ts';
import type { Source } from '../engine/stored/segment.ts';
import { gatherRuns } from '../engine/table/column.ts';
import { TextInterner } from '../engine/table/text-interner.ts';
import type { Log } from './file-list.ts';
import { mergeSegments, type MergeOptions } from './merge-segments.ts';
import type { NewSegment } from './origins.ts';
import { sourceOf, type DatasetData, type Segment } from './segments.ts';
import type { Summary } from './summary.ts';
import { splitWhole } from './whole-dataset.ts';

/** A dataset that files can be added to. */
export interface Base extends Source {
  summary: Summary;
  reporters: Blob;
}

/** A change to a dataset. It holds only if the segments that it replaces are still there. */
export interface Addition {
  /** Each is all that the dataset will have for its day. */
  segments: Segment[];
  /** The ids of the segments that these take the place of. */
  replaced: string[];
  /** How many reporters the dataset had. */
  knownReporters: number;
  /** The names that come after those. */
  reporters: Blob;
}

/** What some new segments change in a dataset, and what became of their files. */
export async function additionOf(
  base: Base,
  data: DatasetData<NewSegment>,
  options: Omit<MergeOptions, 'names'>,
): Promise<{ addition?: Addition; logs: Log[] }> {
  if (data.segments.length === 0) return { logs: [] };
  const { names, newNumbers, knownReporters } = await numberReporters(
    base.reporters,
    data.reporters,
  );
  const [whole] = base.segments.filter(({ isWhole }) => isWhole);
  const days = whole && (await splitWhole(base, names, options));
  const held: Source = days ? sourceOf({ segments: days, reporters: base.reporters }) : base;
  const { segments, logs } = await mergeSegments(held, sourceOf(data), {
    ...options,
    names,
    newNumbers,
  });

  const changed = new Set(segments.map(({ day }) => day));
  const added = sequence(countTexts(names) - knownReporters).map((at) => knownReporters + at + 1);
  const runs = names && gatherRuns(names.bytes, names.ends, added);
  const addition = {
    segments: [
      ...(days ?? []).filter(({ day }) => !changed.has(day)),
      ...segments.map(withoutOrigins),
    ],
    replaced: base.segments
      .filter(({ day, isWhole }) => isWhole ?? changed.has(day))
      .map(({ id }) => id),
    knownReporters,
    reporters: writeReporters(
      runs && added.length > 0 ? { bytes: runs.items, ends: runs.ends } : null,
    ),
  };
  return { addition, logs };
}

export const withoutOrigins = ({ id, day, alerts, jams, summary, parts }: Segment): Segment => ({
  id,
  day,
  alerts,
  jams,
  summary,
  parts,
});

/** Links and saved views hold reporters' numbers, so new names always come after the known ones. */
async function numberReporters(
  known: Blob,
  added: Blob,
): Promise<Pick<MergeOptions, 'names' | 'newNumbers'> & { knownReporters: number }> {
  const [before, own] = await Promise.all([openReporters(known), openReporters(added)]);
  const knownReporters = countTexts(before);
  if (!before || !own) return { names: before ?? own, knownReporters };
  const interner = new TextInterner();
  const newNumbers = new Uint32Array(countTexts(own) + 1);
  interner.add(before);
  interner.add(own, newNumbers.subarray(1));
  return {
    names: interner.pack(),
    knownReporters,
    ...(newNumbers.some((number, at) => number !== at) && { newNumbers }),
  };
}
