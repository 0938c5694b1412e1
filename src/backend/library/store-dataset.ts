import type { DatasetData } from '../../analysis/import/options.ts';
import type { Named } from '../../api/contract/index.ts';
import { audit } from '../audit-log.ts';
import type { KeptTable } from '../host.ts';
import { Dataset, type User } from '../models/index.ts';
import { newId } from '../storage/new-id.ts';
import { annotate, type Notes } from './annotate.ts';
import { datasetSnapshot, findDataset } from './present-dataset.ts';

/** The columns of a dataset that follow from its data. */
export function factsOf({ summary, stored }: DatasetData) {
  return {
    revision: newId(),
    alertCount: summary.records.kept,
    jamCount: summary.jams?.kept ?? 0,
    outline: summary.outline,
    fileCount: summary.files.length,
    bytes: stored.columns.size + stored.reporters.size + stored.rejected.size,
  };
}

type NewDataset = DatasetData & Partial<Notes> & { id?: string; name: string };

export async function storeDataset(
  actor: Named | null,
  owner: Pick<User, 'id'>,
  { id = newId(), name, summary, stored, ...notes }: NewDataset,
  kept: KeptTable = stored,
): Promise<Dataset> {
  const facts = factsOf({ summary, stored });
  const created = await Dataset.create({
    id,
    name,
    ownerId: owner.id,
    version: 1,
    deletedAt: null,
    ...facts,
  });
  await created.content().create({ summary, stored: kept });
  await annotate(created, notes);

  const dataset = await findDataset(id);
  await audit(actor, 'dataset.created', dataset, { after: datasetSnapshot(dataset) });
  return dataset;
}
