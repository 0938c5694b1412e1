import * as z from 'zod/mini';
import { EDIT_DATASETS } from '../../access/index.ts';
import { byId, count, description, id, name, tags, time, version } from './fields.ts';
import { filterSchema } from './filter.ts';
import { noReply, route } from './route.ts';

export const VIEW_TABS = ['overview', 'map', 'congestion', 'areas', 'compare', 'alerts'] as const;

export const viewTab = z.enum(VIEW_TABS);

const MOST_PARAMS = 50;

export const viewParams = z
  .record(z.string().check(z.maxLength(100)), z.string().check(z.maxLength(2000)))
  .check(
    z.refine(
      (params) => Object.keys(params).length <= MOST_PARAMS,
      `Use at most ${MOST_PARAMS} parameters`,
    ),
  );

const savedView = z.object({
  id,
  version,
  datasetId: id,
  name: z.string(),
  description: z.string(),
  tags: z.array(z.string()),
  filter: filterSchema,
  /** The time zone that its days and hours are meant in. Version 1.0 saved none. */
  zone: z.optional(z.string()),
  /** The tab that it opens on, and the URL's other parameters. Versions 1.0 and 1.1 saved neither. */
  tab: z.optional(viewTab),
  params: z.optional(viewParams),
  commentCount: count,
  createdAt: time,
  updatedAt: time,
});

/** Leaving out a misspelt dimension would save a view of all the alerts. */
const filter = z.strictObject(filterSchema.shape);

const details = z.partial(
  z.object({ name, description, tags, filter, zone: name, tab: viewTab, params: viewParams }),
).shape;

export const viewRoutes = {
  listViews: route('GET /datasets/:datasetId/views', {
    needs: 'datasets.view',
    input: z.object({ datasetId: id }),
    reply: z.array(savedView),
  }),
  createView: route('POST /datasets/:datasetId/views', {
    needs: EDIT_DATASETS,
    input: z.object({ datasetId: id, ...details, name, filter }),
    reply: savedView,
    status: 201,
  }),
  updateView: route('PATCH /views/:id', {
    needs: EDIT_DATASETS,
    input: z.object({ id, version, ...details }),
    reply: savedView,
  }),
  deleteView: route('DELETE /views/:id', { needs: EDIT_DATASETS, input: byId, reply: noReply }),
};

export type SavedView = z.output<typeof savedView>;
