import { useNavigate, useSearch } from '@tanstack/react-router';
import { TEXT_LIMITS, type DatasetQuery } from '../../api/index.ts';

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
export type Choices = Record<'q' | 'tag' | 'owner' | 'team' | 'sort', string>;

export const NO_FILTERS = { q: '', tag: '', owner: '', team: '' };

const first = (value: string | string[] | undefined) => [value].flat()[0] ?? '';
const orderOf = (sort: string) => ORDERS.find(({ value }) => value === sort) ?? ORDERS[0];

/** Anyone can edit a URL, so whatever makes no sense is passed over. */
export function useChoices(): Choices {
  const search = useSearch({ strict: false });
  const tag = first(search.tag).trim().toLowerCase();
  return {
    q: first(search.q),
    tag: tag.length > TEXT_LIMITS.tag ? '' : tag,
    owner: first(search.owner),
    team: first(search.team),
    sort: orderOf(first(search.sort)).value,
  };
}

export function useChoose() {
  const navigate = useNavigate();
  return (changes: Partial<Choices>, options?: { replace: boolean }) => {
    const params = Object.entries(changes).map(
      ([name, value]) => [name, value || undefined] as const,
    );
    void navigate({
      to: '.',
      search: (search: object) => ({ ...search, ...Object.fromEntries(params) }),
      resetScroll: false,
      ...options,
    });
  };
}

export const isFiltered = ({ q, tag, owner, team }: Choices) =>
  !!(q.trim() || tag || owner || team);

export function queryOf(choices: Choices): DatasetQuery {
  const { sort, order } = orderOf(choices.sort);
  return {
    search: choices.q.trim() || undefined,
    tag: choices.tag || undefined,
    ownerId: choices.owner || undefined,
    teamId: choices.team || undefined,
    sort,
    order,
  };
}
