import * as z from 'zod/mini';
import { EDIT_DATASETS } from '../../access/index.ts';
import type { ListedFile } from '../../analysis/dataset/file-list.ts';
import { dataset } from './datasets.ts';
import { byId, count, id, paging, search, time } from './fields.ts';
import { blob, route } from './route.ts';
import { day, newSegments, segmentFacts, summary } from './stored-table.ts';

const addition = z.object({
  id,
  createdAt: time,
  /** Who made it, by the name of that time. */
  actorName: z.string(),
  files: count,
  alerts: z.int(),
  jams: count,
  /** Whether its days are still as it left them. */
  canBeUndone: z.boolean(),
});

const datasetContents = z.extend(dataset, {
  /** It changes when all the data is replaced, after which reporters may have other numbers. */
  basis: id,
  reporterCount: count,
  summary,
  segments: z.array(z.extend(segmentFacts, { id, bytes: count, isWhole: z.optional(z.boolean()) })),
  /** The latest first. */
  additions: z.array(addition),
  /** Whether it is too large to download, so that questions should be put to the server. */
  isAskedOnServer: z.boolean(),
});

/** One id, or several with commas between them. The reply is a container with a list of parts. */
const segmentIds = z.string().check(z.regex(/^[\w-]+(,[\w-]+){0,99}$/));

export const segmentRoutes = {
  getDatasetContents: route('GET /datasets/:id/contents', {
    needs: 'datasets.view',
    input: byId,
    reply: datasetContents,
  }),
  getSegmentParts: route('GET /datasets/:id/segments/:segmentIds/:part', {
    needs: 'datasets.view',
    input: z.object({ id, segmentIds, part: z.enum(['columns', 'jams', 'files']) }),
    reply: blob,
    isImmutable: true,
  }),
  getWithheldParts: route('GET /datasets/:id/segments/:segmentIds/withheld/:part', {
    needs: 'reporters.view',
    input: z.object({ id, segmentIds, part: z.enum(['rejected', 'summary']) }),
    reply: blob,
  }),
  getReporterNames: route('GET /datasets/:id/reporters', {
    needs: 'reporters.view',
    input: byId,
    reply: blob,
  }),
  listFiles: route('GET /datasets/:id/files', {
    needs: 'datasets.view',
    input: z.object({ id, search: z.optional(search), ...paging.shape }),
    reply: z.object({ total: count, files: z.array(z.custom<ListedFile>()) }),
  }),
  addToDataset: route('POST /datasets/:id/additions', {
    needs: EDIT_DATASETS,
    body: 'container',
    maxMegabytes: 2000,
    input: z.object({
      id,
      basis: id,
      segments: newSegments.check(z.minLength(1)),
      replaced: z.array(id),
      knownReporters: count,
      reporters: blob,
    }),
    reply: dataset,
    status: 201,
  }),
  undoAddition: route('DELETE /datasets/:id/additions/:additionId', {
    needs: EDIT_DATASETS,
    input: z.object({ id, additionId: id }),
    reply: dataset,
  }),
  removeDays: route('DELETE /datasets/:id/days', {
    needs: EDIT_DATASETS,
    input: z.object({ id, from: day, to: day }),
    reply: dataset,
  }),
};

export type DatasetContents = z.output<typeof datasetContents>;
