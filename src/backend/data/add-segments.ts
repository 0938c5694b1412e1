import type { Addition } from '../../analysis/dataset/addition.ts';
import { sum } from '../../analysis/engine/columns/tally.ts';
import type { Named } from '../../api/contract/index.ts';
import type { Host } from '../host.ts';
import { Dataset, StoredAddition } from '../models/index.ts';
import { conflict, invalid } from '../problems.ts';
import {
  checkSegments,
  countReporters,
  refuseDamaged,
  type UploadedSegment,
} from './check-data.ts';
import {
  factsOf,
  findContents,
  forgetAdditions,
  type Contents,
  type HeldSegment,
} from './contents.ts';
import { joinReporters, keptReporters } from './open-contents.ts';
import {
  keepReporters,
  keepSegments,
  storeSegments,
  type KeptReporters,
  type KeptSegment,
} from './store-contents.ts';

/** How many of a dataset's latest additions can be undone. Each keeps the days that it replaced. */
const ADDITIONS_KEPT = 3;

/** A shorter list of reporters takes new names in, so that a year of additions makes few lists. */
const FULL_LIST_BYTES = 32_000;

export type UploadedAddition = Omit<Addition, 'segments'> & {
  segments: UploadedSegment[];
  basis: string;
};

/** An addition whose parts the host has taken. */
export interface KeptAddition extends Pick<UploadedAddition, 'basis' | 'replaced'> {
  segments: KeptSegment[];
  /** The new last list, and the id of the one that was last. */
  reporters?: { list: KeptReporters; follows: string | undefined };
}

/** @param contents What the dataset held a moment ago. */
export async function keepAddition(
  addition: UploadedAddition,
  contents: Contents,
  host: Host,
): Promise<KeptAddition> {
  const { basis, replaced, knownReporters, reporters } = addition;
  const checking = countReporters(reporters).then((count) =>
    checkSegments(addition.segments, knownReporters + count),
  );
  await refuseDamaged('segments', checking);

  const last = contents.reporterLists.at(-1);
  const isLastFull = last !== undefined && last.bytes >= FULL_LIST_BYTES;
  const continued = await Promise.all(
    keptReporters(contents)
      .slice(isLastFull ? Infinity : -1)
      .map((part) => host.openPart(part)),
  );
  const known = last
    ? last.after + last.count
    : sum(await Promise.all(continued.map(countReporters)));
  const hasNew = (await countReporters(reporters)) > 0;
  if (hasNew ? knownReporters !== known : knownReporters > known) throw conflict('dataset');

  const segments = await keepSegments(addition.segments, host);
  if (last && !hasNew) return { basis, replaced, segments };
  const names = await joinReporters([...continued, reporters]);
  const list = await keepReporters(names, isLastFull ? known : (last?.after ?? 0), host);
  if (list.after + list.count !== known + (await countReporters(reporters)))
    throw invalid('reporters', 'List only the reporters that the dataset does not have');
  return { basis, replaced, segments, reporters: { list, follows: last?.id } };
}

/** Stores an addition, provided that nobody has changed its days since it was worked out. */
export async function storeAddition(
  actor: Named,
  dataset: Dataset,
  addition: KeptAddition,
): Promise<void> {
  const contents = await findContents(dataset);
  const added = addition.segments.map(({ row }) => row);
  const replaced = contents.segments.filter(
    ({ day, isWhole }) => isWhole ?? added.some((each) => each.day === day),
  );
  const last = contents.reporterLists.at(-1);
  const isAsExpected =
    addition.basis === contents.basis &&
    replaced
      .map(({ id }) => id)
      .sort()
      .join() === addition.replaced.toSorted().join() &&
    (!addition.reporters || addition.reporters.follows === last?.id);
  if (!isAsExpected) throw conflict('dataset');

  await storeSegments(dataset, addition.segments);
  if (addition.reporters) {
    if (addition.reporters.list.after === last?.after) await last.delete();
    await dataset.reporterLists().create(addition.reporters.list);
  }
  const before = dataset.getAttributes();
  const keptIn = (some: HeldSegment[]) => sum(some.map(({ summary }) => summary.records.kept));
  const alerts = keptIn(added) - keptIn(replaced);
  const segments = [...contents.segments.filter((each) => !replaced.includes(each)), ...added];
  const facts = factsOf(
    segments,
    Math.max(before.alertCount + alerts, 0),
    sum([...(await dataset.reporterLists().pluck('bytes'))]),
  );
  await dataset.update({ ...facts, basis: contents.basis });
  await dataset.additions().create({
    number: (contents.additions[0]?.number ?? 0) + 1,
    createdAt: dataset.updatedAt,
    actorName: actor.name,
    added: added.map(({ id }) => id),
    replaced: addition.replaced,
    files: Math.max(facts.fileCount - before.fileCount, 0),
    alerts,
    jams: Math.max(facts.jamCount - (before.jamCount ?? 0), 0),
  });
  await forgetAdditions(dataset, contents.additions.slice(ADDITIONS_KEPT - 1));
}

/** The addition that split a whole table can be undone only while there is no other day beside its own. */
export function canBeUndone(
  { added, replaced }: StoredAddition,
  { basis, segments }: Contents,
): boolean {
  const isAsLeft = added.every((id) => segments.some((segment) => segment.id === id));
  return isAsLeft && (!replaced.includes(basis) || segments.length === added.length);
}
