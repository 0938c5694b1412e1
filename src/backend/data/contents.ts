import { logOfWhole } from '../../analysis/dataset/file-list.ts';
import { summaryOf, type Segment } from '../../analysis/dataset/segments.ts';
import {
  countFiles,
  withKept,
  type ImportSummary,
  type Summary,
} from '../../analysis/dataset/summary.ts';
import { sum } from '../../analysis/engine/columns/tally.ts';
import { inOrder } from '../../analysis/engine/stored/segment.ts';
import {
  Content,
  Dataset,
  ReporterList,
  StoredAddition,
  StoredParts,
  StoredSegment,
} from '../models/index.ts';
import { newId } from '../storage/new-id.ts';

export type HeldSegment = Omit<Segment, 'parts'> & { bytes: number };

/** What a dataset holds, as one transaction found it. */
export interface Contents {
  basis: string;
  /** Those that count, in order. */
  segments: HeldSegment[];
  /** The table of an earlier version, if that is what counts. It is then the only segment. */
  whole: Content | null;
  reporterLists: ReporterList[];
  /** The latest first. */
  additions: StoredAddition[];
}

export const basisOf = ({ basis, revision }: Dataset) => basis ?? revision;

/** @param undone An addition to leave out, which gives what the dataset would hold without it. */
export async function findContents(dataset: Dataset, undone?: StoredAddition): Promise<Contents> {
  const basis = basisOf(dataset);
  const additions = [...(await dataset.additions().get())].filter(({ id }) => id !== undone?.id);
  const gone = new Set([
    ...additions.flatMap(({ replaced }) => replaced),
    ...(undone?.added ?? []),
  ]);
  const whole = gone.has(basis) ? null : await dataset.content().get();
  const segments: HeldSegment[] = whole
    ? [wholeSegment(basis, whole.summary, dataset.bytes)]
    : [...(await dataset.segments().get())]
        .filter(({ id }) => !gone.has(id))
        .map((row) => row.getAttributes());
  return {
    basis,
    segments: inOrder(segments),
    whole,
    reporterLists: [...(await dataset.reporterLists().get())],
    additions,
  };
}

/** Its id is the dataset's basis, which never names other bytes. */
export function wholeSegment(id: string, summary: ImportSummary, bytes: number): HeldSegment {
  const [alerts, jams] = [summary.records.kept, summary.jams?.kept ?? 0];
  return {
    id,
    day: null,
    isWhole: true,
    alerts,
    jams,
    bytes,
    summary: logOfWhole(summary).summary,
  };
}

/** The columns of a dataset that follow from its segments. Alerts that several days hold count once. */
export function factsOf(
  segments: readonly HeldSegment[],
  alertCount: number,
  reporterBytes: number,
) {
  const { outline, fileKinds } = summaryOf(segments);
  return {
    revision: newId(),
    alertCount,
    jamCount: sum(segments.map(({ jams }) => jams)),
    outline,
    fileCount: countFiles(fileKinds),
    bytes: sum(segments.map(({ bytes }) => bytes)) + reporterBytes,
  };
}

export const reporterBytesOf = ({ reporterLists }: Contents) =>
  sum(reporterLists.map(({ bytes }) => bytes));

/** Its counts are the dataset's own, which allow for days that were removed. */
export function summaryOfDataset({ alertCount }: Dataset, { segments }: Contents): Summary {
  const summary = summaryOf(segments);
  return { ...summary, records: withKept(summary.records, alertCount) };
}

export async function removeSegments(dataset: Dataset, ids: readonly string[]): Promise<void> {
  if (ids.includes(basisOf(dataset))) await dataset.content().delete();
  await StoredSegment.whereIn('id', ids).delete();
  await StoredParts.whereIn('id', ids).delete();
}

/** Additions that are forgotten cannot be undone, so what they replaced can go. */
export async function forgetAdditions(
  dataset: Dataset,
  additions: readonly StoredAddition[],
): Promise<void> {
  for (const addition of additions) {
    await removeSegments(dataset, addition.replaced);
    await addition.delete();
  }
}

export async function removeContents(dataset: Dataset): Promise<void> {
  await removeSegments(dataset, [basisOf(dataset), ...(await dataset.segments().pluck('id'))]);
  await dataset.reporterLists().delete();
  await dataset.additions().delete();
}
