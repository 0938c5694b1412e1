import { check } from '../../access/index.ts';
import type { StoredTable } from '../../analysis/engine/stored/stored-table.ts';
import { datasetDataRoutes, type Route } from '../../api/contract/index.ts';
import { audit } from '../audit-log.ts';
import { removeContents, summaryOfDataset } from '../data/contents.ts';
import { openDataset } from '../data/open-contents.ts';
import { keepData, storeDataset } from '../data/store-contents.ts';
import { datasetSnapshot, findDataset, presentDataset } from '../library/present-dataset.ts';
import { visibleTo } from '../library/withhold.ts';
import { conflict, enforce, ProblemError } from '../problems.ts';
import type { Handlers, Stage } from '../requests/handler.ts';
import type { datasetRoutes } from '../../api/contract/index.ts';

const loadWhole = () => import('../../analysis/dataset/whole-dataset.ts');

/** Asking by revision means that the three parts of a table always belong together. */
const servePart = (part: keyof StoredTable) => ({
  async inStages({ id, revision }: { id: string; revision: string }, stage: Stage<Route>) {
    const { dataset, contents, source } = await openDataset(id, stage);
    if (dataset.revision !== revision) throw conflict('dataset');
    if (contents.whole) return stage.host.openPart(contents.whole.stored[part]);
    const { fitsOneTable, joinWhole } = await loadWhole();
    if (fitsOneTable(dataset)) return joinWhole(source, part);
    throw new ProblemError(
      'too-large',
      'This dataset is too large to be given as one table. Ask for its contents, and then for the segments that you need.',
    );
  },
});

export const datasetDataHandlers: Handlers<
  Omit<typeof datasetDataRoutes, 'listSamples' | 'getSample'> &
    Pick<typeof datasetRoutes, 'getDataset'>
> = {
  getDataset: {
    async inStages({ id }, stage) {
      const { caller, dataset, contents, source } = await openDataset(id, stage);
      const { fitsOneTable, describeWhole } = await loadWhole();
      const summary =
        contents.whole?.summary ??
        (await describeWhole(source, summaryOfDataset(dataset, contents), fitsOneTable(dataset)));
      return { ...presentDataset(dataset), summary: visibleTo(caller, summary) };
    },
  },

  createDataset: {
    async inStages(input, { transact, host }) {
      const data = await keepData(input, host);
      return transact(async (caller) =>
        presentDataset(await storeDataset(caller, caller, input, data)),
      );
    },
  },

  replaceDatasetData: {
    async inStages({ id, revision, ...input }, { transact, host }) {
      const data = await keepData(input, host);
      return transact(async (caller) => {
        const dataset = await findDataset(id);
        enforce(check(caller, 'replaceData', dataset));
        if (dataset.revision !== revision) throw conflict('dataset');
        const before = datasetSnapshot(dataset);
        await removeContents(dataset);
        await data.store(dataset);
        await dataset.update(data.facts);
        await audit(caller, 'dataset.data-replaced', dataset, {
          before,
          after: datasetSnapshot(dataset),
          context: ['alertCount'],
        });
        return presentDataset(dataset);
      });
    },
  },

  getColumns: servePart('columns'),
  getReporters: servePart('reporters'),
  getRejected: servePart('rejected'),
};
