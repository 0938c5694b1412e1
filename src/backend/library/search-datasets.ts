import type { DatasetQuery } from '../../api/contract/index.ts';
import { Dataset, Team } from '../models/index.ts';
import { compareNames, matchesSearch } from '../text.ts';
import { DATASET_DETAILS, presentDataset } from './present-dataset.ts';

type Comparison = (a: Dataset, b: Dataset) => number;

/** Stored times are all in UTC, so they compare as text. */
const compareTimes = (a: string, b: string) => Number(a > b) - Number(a < b);

const COMPARISONS: Record<NonNullable<DatasetQuery['sort']>, Comparison> = {
  name: compareNames,
  owner: (a, b) => compareNames(presentDataset(a).owner, presentDataset(b).owner),
  alertCount: (a, b) => a.alertCount - b.alertCount,
  createdAt: (a, b) => compareTimes(a.createdAt, b.createdAt),
  updatedAt: (a, b) => compareTimes(a.updatedAt, b.updatedAt),
};

/** The newest come first, unless a sort is given. Details are loaded only if the query needs them. */
export async function searchDatasets(
  { search, tag, ownerId, teamId, sort, order = sort ? 'asc' : 'desc' }: DatasetQuery,
  place: 'library' | 'trash',
): Promise<Dataset[]> {
  let query = teamId ? (await Team.find(teamId))?.datasets() : Dataset.query();
  if (!query) return [];
  if (place === 'trash') query = query.onlyTrashed();
  if (ownerId) query = query.where('ownerId', ownerId);
  if (tag) query = query.whereHas('tags', (tags) => tags.where('name', tag));
  if (search || sort === 'owner') query = query.with(...DATASET_DETAILS);

  const isFound = (dataset: Dataset) => {
    const { name, description, tags, owner } = presentDataset(dataset);
    return matchesSearch(search, [name, description, owner.name, ...tags]);
  };
  const compare = COMPARISONS[sort ?? 'createdAt'];
  return [...(await query.get())]
    .filter((dataset) => !search || isFound(dataset))
    .sort((a, b) => (order === 'asc' ? compare(a, b) : compare(b, a)) || compareNames(a, b));
}

export async function presentDatasets(datasets: Dataset[]) {
  const ids = datasets.map(({ id }) => id);
  const detailed = await Dataset.withTrashed()
    .with(...DATASET_DETAILS)
    .whereIn('id', ids)
    .get();
  const byId = new Map([...detailed].map((dataset) => [dataset.id, presentDataset(dataset)]));
  return ids.flatMap((id) => byId.get(id) ?? []);
}
