import type { Dataset as DatasetReply, DatasetQuery } from '../../src/api/contract/index.ts';
import { Dataset, Team } from '../models/index.ts';
import { compareNames, matchesSearch } from '../server/text.ts';
import { DATASET_DETAILS, presentDataset } from './present-dataset.ts';

type Comparison = (a: DatasetReply, b: DatasetReply) => number;

const COMPARISONS: Record<NonNullable<DatasetQuery['sort']>, Comparison> = {
  name: compareNames,
  owner: (a, b) => compareNames(a.owner, b.owner),
  alertCount: (a, b) => a.alertCount - b.alertCount,
  createdAt: (a, b) => Date.parse(a.createdAt) - Date.parse(b.createdAt),
  updatedAt: (a, b) => Date.parse(a.updatedAt) - Date.parse(b.updatedAt),
};

/** The newest come first, unless a sort is given. */
export async function searchDatasets(
  { search, tag, ownerId, teamId, sort, order = sort ? 'asc' : 'desc' }: DatasetQuery,
  place: 'library' | 'trash',
): Promise<DatasetReply[]> {
  let query = teamId ? (await Team.find(teamId))?.datasets() : Dataset.query();
  if (!query) return [];
  if (place === 'trash') query = query.onlyTrashed();
  if (ownerId) query = query.where('ownerId', ownerId);
  if (tag) query = query.whereHas('tags', (tags) => tags.where('name', tag));

  const compare = COMPARISONS[sort ?? 'createdAt'];
  return [...(await query.with(...DATASET_DETAILS).get())]
    .map(presentDataset)
    .filter(({ name, description, tags, owner }) =>
      matchesSearch(search, [name, description, owner.name, ...tags]),
    )
    .sort((a, b) => (order === 'asc' ? compare(a, b) : compare(b, a)) || compareNames(a, b));
}
