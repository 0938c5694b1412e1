import * as z from 'zod/mini';
import { DELETE_DATASETS, EDIT_DATASETS } from '../../access/index.ts';
import {
  byId,
  count,
  description,
  id,
  name,
  named,
  paging,
  search,
  tag,
  tags,
  time,
  version,
} from './fields.ts';
import { noInput, noReply, route } from './route.ts';
import { importSummary, outline } from './stored-table.ts';

export const dataset = z.object({
  id,
  version,
  name: z.string(),
  description: z.string(),
  tags: z.array(z.string()),
  ownerId: id,
  owner: z.extend(named, { team: z.nullable(named) }),
  /** It changes when, and only when, the data does. */
  revision: id,
  alertCount: count,
  /** The rows of jams. It is absent where version 1.0 stored the dataset. */
  jamCount: z.optional(count),
  /** Its place, period and trend. This too is absent where version 1.0 stored the dataset. */
  outline: z.optional(outline),
  fileCount: count,
  bytes: count,
  createdAt: time,
  updatedAt: time,
  deletedAt: z.nullable(time),
});

const datasetDetail = z.extend(dataset, { summary: importSummary });

const DATASET_SORTS = ['name', 'owner', 'alertCount', 'createdAt', 'updatedAt'] as const;

const datasetQuery = z.partial(
  z.object({
    search,
    tag,
    ownerId: id,
    teamId: id,
    sort: z.enum(DATASET_SORTS),
    order: z.enum(['asc', 'desc']),
  }),
);

const datasetFacets = z.object({
  tags: z.array(z.string()),
  owners: z.array(named),
  teams: z.array(named),
});

export const datasetRoutes = {
  listDatasets: route('GET /datasets', {
    needs: 'datasets.view',
    input: datasetQuery,
    reply: z.array(dataset),
  }),
  getLibraryPage: route('GET /library', {
    needs: 'datasets.view',
    input: z.extend(datasetQuery, paging.shape),
    reply: z.object({ datasets: z.array(dataset), total: count, page: count, pageSize: count }),
  }),
  listTrashedDatasets: route('GET /trash/datasets', {
    needs: DELETE_DATASETS,
    input: datasetQuery,
    reply: z.array(dataset),
  }),
  getDatasetFacets: route('GET /dataset-facets', {
    needs: 'datasets.view',
    input: noInput,
    reply: datasetFacets,
  }),
  getDataset: route('GET /datasets/:id', {
    needs: 'datasets.view',
    input: byId,
    reply: datasetDetail,
  }),
  updateDataset: route('PATCH /datasets/:id', {
    needs: EDIT_DATASETS,
    input: z.object({ id, version, ...z.partial(z.object({ name, description, tags })).shape }),
    reply: dataset,
  }),
  trashDataset: route('DELETE /datasets/:id', {
    needs: DELETE_DATASETS,
    input: byId,
    reply: noReply,
  }),
  restoreDataset: route('POST /trash/datasets/:id/restore', {
    needs: DELETE_DATASETS,
    input: byId,
    reply: dataset,
  }),
  purgeDataset: route('DELETE /trash/datasets/:id', {
    needs: DELETE_DATASETS,
    input: byId,
    reply: noReply,
  }),
};

export type Dataset = z.output<typeof dataset>;
export type DatasetQuery = z.output<typeof datasetQuery>;
export type LibraryQuery = DatasetQuery & z.output<typeof paging>;
