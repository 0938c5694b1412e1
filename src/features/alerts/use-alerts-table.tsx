import { useLocalStorage } from '@mantine/hooks';
import {
  columnVisibilityFeature,
  createColumnHelper,
  functionalUpdate,
  rowPaginationFeature,
  rowSortingFeature,
  tableFeatures,
  useTable,
  type ColumnVisibilityState,
  type SortingState,
} from '@tanstack/react-table';
import { useMemo, useState } from 'react';
import type { AlertField, AlertRow } from '../../analysis/queries/index.ts';
import { cellNamed } from '../../analysis/engine/table/alert-table.ts';
import { useAnswer, useExploration, useScope } from '../../explore/exploration.ts';
import { FIELD_NAMES, FieldValue, isNumeric } from '../../explore/alert/fields.tsx';
import { useSort } from '../../explore/use-sort.ts';

const features = tableFeatures({
  columnVisibilityFeature,
  rowPaginationFeature,
  rowSortingFeature,
});
const helper = createColumnHelper<typeof features, AlertRow>();

const NO_ROWS: AlertRow[] = [];
const USUAL_COLUMNS: ColumnVisibilityState = Object.fromEntries(
  FIELD_NAMES.map((field) => [field, cellNamed(field).shownAt !== undefined]),
);

export type AlertsTableModel = ReturnType<typeof useAlertsTable>['table'];

/** The table holds one page. The worker does the filtering, the sorting and the paging. */
export function useAlertsTable(pageSize: number) {
  const { fields } = useExploration().profile;
  const scope = useScope();
  const { zone } = scope;

  const { sort, setSort } = useSort();
  const sorting = useMemo<SortingState>(
    () => (sort ? [{ id: sort.field, desc: sort.descending }] : []),
    [sort],
  );
  const [chosenColumns, setColumnVisibility] = useLocalStorage({
    key: 'milepost.alert-columns',
    defaultValue: USUAL_COLUMNS,
    getInitialValueInEffect: false,
  });

  // A choice that was stored earlier says nothing of the fields that came later.
  const columnVisibility = useMemo(() => ({ ...USUAL_COLUMNS, ...chosenColumns }), [chosenColumns]);

  // A page number belongs to one filter and one order. Any other starts from the first page.
  const [turned, setTurned] = useState({ scope, sorting, pageIndex: 0 });
  const pageIndex = turned.scope === scope && turned.sorting === sorting ? turned.pageIndex : 0;
  const pagination = useMemo(() => ({ pageIndex, pageSize }), [pageIndex, pageSize]);

  const query = useAnswer(
    'page',
    { ...scope, sort, offset: pageIndex * pageSize, limit: pageSize },
    (explorer, question) => explorer.page(question),
  );

  const columns = useMemo(
    () =>
      helper.columns(
        FIELD_NAMES.filter((field) => fields.includes(field)).map((field) =>
          helper.accessor(field, {
            header: cellNamed(field).label,
            sortDescFirst: cellNamed(field).kind === 'time' || isNumeric(field),
            cell: ({ row }) => <FieldValue alert={row.original} field={field} zone={zone} />,
          }),
        ),
      ),
    [fields, zone],
  );

  const table = useTable({
    features,
    columns,
    data: query.data?.rows ?? NO_ROWS,
    rowCount: query.data?.matched ?? 0,
    manualSorting: true,
    manualPagination: true,
    enableMultiSort: false,
    state: { sorting, pagination, columnVisibility },
    onSortingChange(change) {
      const [next] = functionalUpdate(change, sorting);
      setSort(next && { field: next.id as AlertField, descending: next.desc });
    },
    onColumnVisibilityChange: setColumnVisibility,
    onPaginationChange: (change) =>
      setTurned({ scope, sorting, pageIndex: functionalUpdate(change, pagination).pageIndex }),
  });

  return { table, query };
}
