import { sum } from '../../analysis/engine/columns/tally.ts';
import type { Named } from '../../api/contract/index.ts';
import type { SegmentParts } from '../../analysis/engine/stored/segment.ts';
import { audit } from '../audit-log.ts';
import type { Host, Kept } from '../host.ts';
import { annotate, type Notes } from '../library/annotate.ts';
import { datasetSnapshot, findDataset } from '../library/present-dataset.ts';
import { Dataset, StoredParts, StoredSegment, User } from '../models/index.ts';
import { invalid } from '../problems.ts';
import { newId } from '../storage/new-id.ts';
import {
  checkSegments,
  checkWhole,
  countReporters,
  refuseDamaged,
  type UploadedSegment,
  type WholeData,
} from './check-data.ts';
import { factsOf, wholeSegment, type HeldSegment } from './contents.ts';

/** A segment whose parts the host has taken, and which no row names yet. */
export interface KeptSegment {
  row: HeldSegment;
  stored: Kept<SegmentParts>;
}

export interface KeptReporters {
  after: number;
  count: number;
  bytes: number;
  stored: { names: Blob | string };
}

type Keeper = Pick<Host, 'keepParts'>;

/** Data that the host has taken. Its function stores it for a dataset that has none, in a transaction. */
export interface KeptData {
  facts: ReturnType<typeof factsOf> & { basis: string };
  store: (dataset: Dataset) => Promise<void>;
}

export type UploadedData = Partial<WholeData & { segments: UploadedSegment[]; reporters: Blob }>;

const sizeOf = (parts: object) =>
  sum(Object.values(parts as Record<string, Blob | undefined>).map((part) => part?.size ?? 0));

export async function keepSegments(
  segments: readonly UploadedSegment[],
  host: Keeper,
): Promise<KeptSegment[]> {
  const kept: KeptSegment[] = [];
  for (const { day, alerts, jams, summary, parts } of segments)
    kept.push({
      row: { id: newId(), day, alerts, jams, summary, bytes: sizeOf(parts) },
      stored: await host.keepParts(parts),
    });
  return kept;
}

export async function keepReporters(
  names: Blob,
  after: number,
  host: Keeper,
): Promise<KeptReporters> {
  return {
    after,
    count: await countReporters(names),
    bytes: names.size,
    stored: await host.keepParts({ names }),
  };
}

export async function storeSegments(
  dataset: Dataset,
  segments: readonly KeptSegment[],
): Promise<void> {
  await StoredSegment.createMany(segments.map(({ row }) => ({ ...row, datasetId: dataset.id })));
  await StoredParts.createMany(segments.map(({ row: { id }, stored }) => ({ id, stored })));
}

/** Checks data in either of its forms, and hands its parts to the host. */
export async function keepData(
  { segments, reporters, summary, stored }: UploadedData,
  host: Keeper,
): Promise<KeptData> {
  if (segments && reporters && !stored) {
    await refuseDamaged(
      'segments',
      countReporters(reporters).then((count) => checkSegments(segments, count)),
    );
    const [kept, names] = [
      await keepSegments(segments, host),
      await keepReporters(reporters, 0, host),
    ];
    const alertCount = sum(segments.map((each) => each.summary.records.kept));
    return {
      facts: {
        ...factsOf(
          kept.map(({ row }) => row),
          alertCount,
          names.bytes,
        ),
        basis: newId(),
      },
      async store(dataset) {
        await storeSegments(dataset, kept);
        await dataset.reporterLists().create(names);
      },
    };
  }
  if (!summary || !stored || segments)
    throw invalid(
      summary ? 'stored' : 'summary',
      'Give either segments and reporters, or a summary and a stored table',
    );
  await refuseDamaged('stored', checkWhole({ summary, stored }));
  const kept = await host.keepParts(stored);
  return {
    facts: {
      ...factsOf([wholeSegment('', summary, sizeOf(stored))], summary.records.kept, 0),
      basis: newId(),
    },
    async store(dataset) {
      await dataset.content().create({ summary, stored: kept });
    },
  };
}

type NewDataset = Partial<Notes> & { id?: string; name: string };

export async function storeDataset(
  actor: Named | null,
  owner: Pick<User, 'id'>,
  { id = newId(), name, description, tags }: NewDataset,
  data: KeptData,
): Promise<Dataset> {
  const created = await Dataset.create({
    id,
    name,
    ownerId: owner.id,
    version: 1,
    deletedAt: null,
    ...data.facts,
  });
  await data.store(created);
  await annotate(created, { description, tags });
  const dataset = await findDataset(id);
  await audit(actor, 'dataset.created', dataset, { after: datasetSnapshot(dataset) });
  return dataset;
}
