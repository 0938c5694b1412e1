import { check } from '../../access/index.ts';
import type { datasetRoutes } from '../../api/contract/index.ts';
import { removeContents } from '../data/contents.ts';
import { annotate, deleteAnnotated } from '../library/annotate.ts';
import {
  datasetSnapshot,
  findDataset,
  findTrashedDataset,
  presentDataset,
} from '../library/present-dataset.ts';
import { presentDatasets, searchDatasets } from '../library/search-datasets.ts';
import { removeAreaSet } from '../library/store-areas.ts';
import { Tag, Team, User } from '../models/index.ts';
import { audit, INTO_TRASH, OUT_OF_TRASH } from '../audit-log.ts';
import type { Handlers } from '../requests/handler.ts';
import { enforce, nextVersion } from '../problems.ts';
import { compareNames } from '../text.ts';

export const datasetHandlers: Handlers<Omit<typeof datasetRoutes, 'getDataset'>> = {
  listDatasets: async (query) => await presentDatasets(await searchDatasets(query, 'library')),

  getLibraryPage: async ({ page: asked = 1, pageSize = 25, ...query }) => {
    const found = await searchDatasets(query, 'library');
    // A page that a deletion has emptied gives way to the last one.
    const page = Math.min(asked, Math.max(Math.ceil(found.length / pageSize), 1));
    const datasets = await presentDatasets(found.slice((page - 1) * pageSize, page * pageSize));
    return { datasets, total: found.length, page, pageSize };
  },

  listTrashedDatasets: async (query) => await presentDatasets(await searchDatasets(query, 'trash')),

  getDatasetFacets: async () => ({
    tags: [...(await Tag.whereHas('datasets').orderBy('name').pluck('name'))],
    owners: [...(await User.withTrashed().whereHas('datasets').get())].sort(compareNames),
    teams: [...(await Team.whereHas('datasets').get())].sort(compareNames),
  }),

  async updateDataset({ id, version, name, ...notes }, caller) {
    const dataset = await findDataset(id);
    enforce(check(caller, name === undefined ? 'editDataset' : 'renameDataset', dataset));
    const before = datasetSnapshot(dataset);
    await dataset.update({
      name: name ?? dataset.name,
      version: nextVersion(dataset, version, 'dataset'),
    });
    await annotate(dataset, notes);

    const updated = await findDataset(id);
    await audit(caller, 'dataset.updated', updated, { before, after: datasetSnapshot(updated) });
    return presentDataset(updated);
  },

  async trashDataset({ id }, caller) {
    const dataset = await findDataset(id);
    enforce(check(caller, 'deleteDataset', dataset));
    await dataset.delete();
    await audit(caller, 'dataset.trashed', dataset, INTO_TRASH);
  },

  async restoreDataset({ id }, caller) {
    const dataset = await findTrashedDataset(id);
    enforce(check(caller, 'restoreDataset', dataset));
    await dataset.restore();
    await audit(caller, 'dataset.restored', dataset, OUT_OF_TRASH);
    return presentDataset(dataset);
  },

  async purgeDataset({ id }, caller) {
    const dataset = await findTrashedDataset(id);
    enforce(check(caller, 'deleteDataset', dataset));
    await audit(caller, 'dataset.purged', dataset, { before: datasetSnapshot(dataset) });
    for (const view of await dataset.views().get()) await deleteAnnotated(view);
    for (const set of await dataset.areaSets().get()) await removeAreaSet(set);
    await removeContents(dataset);
    await deleteAnnotated(dataset);
  },
};
