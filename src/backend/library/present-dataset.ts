import type { Dataset as DatasetReply } from '../../api/contract/index.ts';
import { Dataset } from '../models/index.ts';
import type { Snapshot } from '../audit-log.ts';
import { found } from '../problems.ts';
import { notesOf } from './annotate.ts';

/** What must be loaded for a dataset to be presented. */
export const DATASET_DETAILS = ['owner.team', 'description', 'tags'] as const;

export async function findDataset(id: string): Promise<Dataset> {
  return found(await Dataset.with(...DATASET_DETAILS).find(id), 'dataset');
}

export async function findTrashedDataset(id: string): Promise<Dataset> {
  const dataset = await Dataset.onlyTrashed()
    .with(...DATASET_DETAILS)
    .find(id);
  return found(dataset, 'dataset in the trash');
}

export function presentDataset(dataset: Dataset): DatasetReply {
  const owner = found(dataset.related('owner'), 'owner');
  return {
    ...dataset.getAttributes(),
    ...notesOf(dataset),
    // A user in the trash counts in no team, and so neither do their datasets.
    owner: { id: owner.id, name: owner.name, team: owner.trashed() ? null : owner.related('team') },
  };
}

export function datasetSnapshot(dataset: Dataset): Snapshot {
  const { name, description, tags, owner, alertCount, fileCount } = presentDataset(dataset);
  return { name, description, tags, owner: owner.name, alertCount, fileCount };
}
