import { TEXT_LIMITS, type LibraryQuery } from '../../api/index.ts';
import { useUrlParams } from '../../ui/use-url-params.ts';

export const ORDERS = [
  { value: 'newest', label: 'Newest first', sort: 'createdAt', order: 'desc' },
  { value: 'oldest', label: 'Oldest first', sort: 'createdAt', order: 'asc' },
  { value: 'changed', label: 'Last changed first', sort: 'updatedAt', order: 'desc' },
  { value: 'name', label: 'By name', sort: 'name', order: 'asc' },
  { value: 'owner', label: 'By owner', sort: 'owner', order: 'asc' },
  { value: 'largest', label: 'Most alerts first', sort: 'alertCount', order: 'desc' },
  { value: 'smallest', label: 'Fewest alerts first', sort: 'alertCount', order: 'asc' },
] as const;

/** The library's URL parameters. An empty one is not in use. */
export type Choices = Record<'q' | 'tag' | 'owner' | 'team' | 'sort' | 'page', string>;

export const NO_FILTERS = { q: '', tag: '', owner: '', team: '' };

const orderOf = (sort: string) => ORDERS.find(({ value }) => value === sort) ?? ORDERS[0];

/** Anyone can edit a URL, so whatever makes no sense is skipped. */
export function useChoices() {
  const { get, set } = useUrlParams<keyof Choices>();
  const tag = get('tag').trim().toLowerCase();
  const choices: Choices = {
    q: get('q'),
    tag: tag.length > TEXT_LIMITS.tag ? '' : tag,
    owner: get('owner'),
    team: get('team'),
    sort: orderOf(get('sort')).value,
    page: /^[1-9]\d{0,5}$/.test(get('page')) ? get('page') : '1',
  };
  // Any other choice starts again from the first page.
  const choose: typeof set = (changes, options) => set({ page: '', ...changes }, options);
  return { choices, choose };
}

export const isFiltered = ({ q, tag, owner, team }: Choices) =>
  !!(q.trim() || tag || owner || team);

export function queryOf(choices: Choices): LibraryQuery {
  const { sort, order } = orderOf(choices.sort);
  return {
    search: choices.q.trim() || undefined,
    tag: choices.tag || undefined,
    ownerId: choices.owner || undefined,
    teamId: choices.team || undefined,
    sort,
    order,
    page: Number(choices.page),
  };
}
