import { useMemo } from 'react';
import type { Sort } from '../analysis/queries/index.ts';
import { cellNamed } from '../analysis/engine/table/alert-table.ts';
import { useUrlParams } from '../ui/use-url-params.ts';
import { useExploration } from './exploration.ts';

/** The order of the table and of the export. The URL names a field as an export does. */
export function useSort() {
  const { fields } = useExploration().profile;
  const { get, set } = useUrlParams<'sort' | 'order'>();
  const field = fields.find((each) => cellNamed(each).exportName === get('sort'));
  const descending = get('order') === 'desc';
  const sort = useMemo(() => field && { field, descending }, [field, descending]);
  const setSort = (next: Sort | undefined) =>
    set({
      sort: next ? cellNamed(next.field).exportName : '',
      order: next?.descending ? 'desc' : '',
    });
  return { sort, setSort };
}
