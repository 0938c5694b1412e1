import * as z from 'zod/mini';
import { EDIT_DATASETS } from '../../access/index.ts';
import { dataset } from './datasets.ts';
import { description, id, name, tags } from './fields.ts';
import { blob, noInput, route } from './route.ts';
import { importSummary, newSegments, storedTable } from './stored-table.ts';

const sample = z.object({
  fileName: z.string(),
  name: z.string(),
  description: z.string(),
  /** A change that was planted in it: its dataset, the street, and the first day after. */
  change: z.optional(z.object({ datasetId: id, street: z.string(), day: z.string() })),
});

const ofRevision = z.object({ id, revision: id });

/** A dataset's data: its `segments` and `reporters`, or a `summary` and one `stored` table. */
const eitherForm = z.partial(
  z.object({ segments: newSegments, reporters: blob, summary: importSummary, stored: storedTable }),
).shape;

export const datasetDataRoutes = {
  createDataset: route('POST /datasets', {
    needs: 'datasets.create',
    body: 'container',
    maxMegabytes: 2000,
    input: z.object({
      name,
      description: z.optional(description),
      tags: z.optional(tags),
      ...eitherForm,
    }),
    reply: dataset,
    status: 201,
  }),
  replaceDatasetData: route('PUT /datasets/:id/data', {
    needs: EDIT_DATASETS,
    body: 'container',
    maxMegabytes: 2000,
    input: z.extend(ofRevision, eitherForm),
    reply: dataset,
  }),
  getColumns: route('GET /datasets/:id/data/:revision/columns', {
    needs: 'datasets.view',
    input: ofRevision,
    reply: blob,
  }),
  getReporters: route('GET /datasets/:id/data/:revision/reporters', {
    needs: 'reporters.view',
    input: ofRevision,
    reply: blob,
  }),
  getRejected: route('GET /datasets/:id/data/:revision/rejected', {
    needs: 'reporters.view',
    input: ofRevision,
    reply: blob,
  }),
  listSamples: route('GET /samples', {
    needs: 'datasets.view',
    input: noInput,
    reply: z.array(sample),
  }),
  getSample: route('GET /samples/:fileName', {
    needs: 'datasets.export',
    input: z.object({ fileName: id }),
    reply: blob,
  }),
};
