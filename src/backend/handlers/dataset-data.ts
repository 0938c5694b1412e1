import { check } from '../../access/index.ts';
import type { DatasetData } from '../../analysis/import/options.ts';
import type { PartName } from '../../analysis/engine/stored/stored-table.ts';
import type { datasetDataRoutes, Route } from '../../api/contract/index.ts';
import { findFault } from '../library/check-data.ts';
import { datasetSnapshot, findDataset, presentDataset } from '../library/present-dataset.ts';
import { factsOf, storeDataset } from '../library/store-dataset.ts';
import { Dataset } from '../models/index.ts';
import { audit } from '../audit-log.ts';
import type { Handlers, Stage } from '../requests/handler.ts';
import { conflict, enforce, found, invalid } from '../problems.ts';

async function refuseDamaged(data: DatasetData): Promise<void> {
  const fault = await findFault(data);
  if (fault) throw invalid('stored', fault.message.replace(/\.$/, ''));
}

/** Asking by revision means that the three parts of a table always belong together. */
const servePart = (part: PartName) => ({
  async inStages(
    { id, revision }: { id: string; revision: string },
    { transact, host }: Stage<Route>,
  ) {
    const { stored } = await transact(async () => {
      const dataset = found(await Dataset.find(id), 'dataset');
      if (dataset.revision !== revision) throw conflict('dataset');
      return await dataset.content().firstOrFail();
    });
    return host.openPart(stored[part]);
  },
});

export const datasetDataHandlers: Handlers<
  Omit<typeof datasetDataRoutes, 'listSamples' | 'getSample'>
> = {
  createDataset: {
    async inStages(input, { transact, host }) {
      await refuseDamaged(input);
      const kept = await host.keepTable(input.stored);
      return transact(async (caller) =>
        presentDataset(await storeDataset(caller, caller, input, kept)),
      );
    },
  },

  replaceDatasetData: {
    async inStages({ id, revision, ...data }, { transact, host }) {
      await refuseDamaged(data);
      const stored = await host.keepTable(data.stored);
      return transact(async (caller) => {
        const dataset = await findDataset(id);
        enforce(check(caller, 'replaceData', dataset));
        if (dataset.revision !== revision) throw conflict('dataset');
        const before = datasetSnapshot(dataset);
        await dataset.content().update({ summary: data.summary, stored });
        await dataset.update(factsOf(data));
        const after = datasetSnapshot(dataset);
        await audit(caller, 'dataset.data-replaced', dataset, {
          before,
          after,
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
