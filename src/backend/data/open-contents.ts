import { logOfWhole, writeFiles } from '../../analysis/dataset/file-list.ts';
import { openReporters, writeReporters } from '../../analysis/engine/stored/columns-part.ts';
import type { SegmentParts, Source } from '../../analysis/engine/stored/segment.ts';
import { TextInterner } from '../../analysis/engine/table/text-interner.ts';
import type { Route } from '../../api/contract/index.ts';
import type { Host, Kept } from '../host.ts';
import { findDataset } from '../library/present-dataset.ts';
import { Content, Dataset, StoredParts, StoredSegment } from '../models/index.ts';
import { found } from '../problems.ts';
import type { Caller } from '../requests/callers.ts';
import type { Stage } from '../requests/handler.ts';
import { basisOf, findContents, type Contents, type HeldSegment } from './contents.ts';

type PartOfSegment = Parameters<Source['read']>[1];

/** Finds a part in a transaction. Its function opens it afterwards. */
export type FoundPart = (host: Pick<Host, 'openPart'>) => Promise<Blob>;

const given =
  (blob: () => Blob): FoundPart =>
  () =>
    Promise.resolve(blob());
const kept =
  (part: Blob | string): FoundPart =>
  (host) =>
    host.openPart(part);
const asJson = (value: unknown) => given(() => new Blob([JSON.stringify(value)]));

function partOfWhole({ summary, stored }: Content, part: PartOfSegment): FoundPart {
  if (part === 'summary') return asJson(logOfWhole(summary).summary);
  if (part === 'files') return given(() => writeFiles(logOfWhole(summary).files));
  return kept(found(part === 'jams' ? null : stored[part], 'part'));
}

/** One part of each of some segments. One that an addition has replaced is still there for a while. */
export async function findParts(
  dataset: Dataset,
  ids: readonly string[],
  part: PartOfSegment,
): Promise<FoundPart[]> {
  if (ids[0] === basisOf(dataset))
    return [partOfWhole(found(await dataset.content().get(), 'segment'), part)];
  const byId = <Each extends { id: string }>(rows: Iterable<Each>) =>
    new Map([...rows].map((row) => [row.id, row]));
  const segments = byId(
    [...(await StoredSegment.whereIn('id', ids).get())].filter(
      ({ datasetId }) => datasetId === dataset.id,
    ),
  );
  const parts = byId(await StoredParts.whereIn('id', [...segments.keys()]).get());
  return ids.map((id) =>
    part === 'summary'
      ? asJson(found(segments.get(id), 'segment').summary)
      : kept(found(parts.get(id)?.stored[part], 'segment')),
  );
}

/** A whole table has its own names, until files are added to it. */
export const keptReporters = ({ whole, reporterLists }: Contents) =>
  reporterLists.length > 0 || !whole
    ? reporterLists.map(({ stored }) => stored.names)
    : [whole.stored.reporters];

export async function joinReporters(lists: readonly Blob[]): Promise<Blob> {
  if (lists.length === 1) return lists[0]!;
  const interner = new TextInterner();
  for (const names of await Promise.all(lists.map(openReporters))) if (names) interner.add(names);
  return writeReporters(interner.size > 0 ? interner.pack() : null);
}

export const openReporterNames = async (contents: Contents, host: Pick<Host, 'openPart'>) =>
  joinReporters(await Promise.all(keptReporters(contents).map((part) => host.openPart(part))));

/** By the id of each segment that counts. */
export async function findKeptParts({
  basis,
  segments,
  whole,
}: Contents): Promise<Map<string, Partial<Kept<SegmentParts>>>> {
  if (whole)
    return new Map([[basis, { columns: whole.stored.columns, rejected: whole.stored.rejected }]]);
  const rows = await StoredParts.whereIn(
    'id',
    segments.map(({ id }) => id),
  ).get();
  return new Map([...rows].map(({ id, stored }) => [id, stored]));
}

/** Finds all of a dataset's parts in a transaction. Its function gives their source afterwards. */
export async function findSource(contents: Contents) {
  const { segments, whole } = contents;
  const parts = await findKeptParts(contents);
  const partOf = (id: string, part: PartOfSegment) => {
    if (whole) return partOfWhole(whole, part);
    return part === 'summary'
      ? asJson(segments.find((each) => each.id === id)!.summary)
      : kept(parts.get(id)![part]!);
  };
  return async (
    host: Pick<Host, 'openPart'>,
  ): Promise<Source<HeldSegment> & { reporters: Blob }> => ({
    segments,
    reporters: await openReporterNames(contents, host),
    read: (id, part) => partOf(id, part)(host),
  });
}

/** A dataset as it is now, for work that takes too long for a transaction. */
export async function openDataset(
  id: string,
  { transact, host }: Stage<Route>,
  admit?: (caller: Caller, dataset: Dataset) => void,
) {
  const { open, ...rest } = await transact(async (caller) => {
    const dataset = await findDataset(id);
    admit?.(caller, dataset);
    const contents = await findContents(dataset);
    return { caller, dataset, contents, open: await findSource(contents) };
  });
  return { ...rest, source: await open(host) };
}
