import { check } from '../../src/access/index.ts';
import type { Dataset as Data } from '../../src/analysis/import/options.ts';
import type { PartName } from '../../src/analysis/stored/stored-table.ts';
import type { datasetDataRoutes } from '../../src/api/contract/index.ts';
import { findFault } from '../library/check-data.ts';
import { datasetSnapshot, findDataset, presentDataset } from '../library/present-dataset.ts';
import { factsOf, storeDataset } from '../library/store-dataset.ts';
import { Dataset } from '../models/index.ts';
import { audit } from '../server/audit-log.ts';
import type { Handlers } from '../server/handler.ts';
import { conflict, enforce, found, invalid } from '../server/problems.ts';

async function refuseDamaged(data: Data): Promise<void> {
  const fault = await findFault(data);
  if (fault) throw invalid('stored', fault.message.replace(/\.$/, ''));
}

/** Asking by revision means that the three parts of a table always belong together. */
const servePart =
  (part: PartName) =>
  async ({ id, revision }: { id: string; revision: string }) => {
    const dataset = found(await Dataset.find(id), 'dataset');
    if (dataset.revision !== revision) throw conflict('dataset');
    return (await dataset.content().firstOrFail()).stored[part];
  };

const loadSamples = () => import('../seed/samples/index.ts');

export const datasetDataHandlers: Handlers<typeof datasetDataRoutes> = {
  createDataset: {
    async inStages(input, { transact }) {
      await refuseDamaged(input);
      return transact(async (caller) => presentDataset(await storeDataset(caller, caller, input)));
    },
  },

  replaceDatasetData: {
    async inStages({ id, revision, ...data }, { transact }) {
      await refuseDamaged(data);
      return transact(async (caller) => {
        const dataset = await findDataset(id);
        enforce(check(caller, 'replaceData', dataset));
        if (dataset.revision !== revision) throw conflict('dataset');
        const before = datasetSnapshot(dataset);
        await dataset.content().update(data);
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

  listSamples: { inStages: async () => (await loadSamples()).SAMPLES },

  getSample: {
    async inStages({ fileName }, { transact }) {
      await transact((caller) => Promise.resolve(check(caller, 'downloadSample')).then(enforce));
      const { sampleText } = await loadSamples();
      return new Blob([found(sampleText(fileName), 'sample')], { type: 'application/json' });
    },
  },
};
