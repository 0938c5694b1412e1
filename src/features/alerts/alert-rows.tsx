import { UnstyledButton } from '@mantine/core';
import { IconArrowDown, IconArrowUp } from '@tabler/icons-react';
import { useEffect, useRef } from 'react';
import type { AlertRow } from '../../analysis/queries/index.ts';
import { formatNumber } from '../../ui/format.ts';
import classes from './alerts.module.css';
import { isNumeric } from '../../explore/alert/fields.tsx';
import type { AlertsTableModel } from './use-alerts-table.tsx';

const ORDERS = {
  asc: { name: 'ascending', icon: <IconArrowUp size={13} aria-hidden /> },
  desc: { name: 'descending', icon: <IconArrowDown size={13} aria-hidden /> },
} as const;

interface AlertRowsProps {
  table: AlertsTableModel;
  offset: number;
  busy: boolean;
  onOpen: (alert: AlertRow) => void;
}

export function AlertRows({ table, offset, busy, onOpen }: AlertRowsProps) {
  const { rows } = table.getRowModel();
  const scroller = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (scroller.current) scroller.current.scrollTop = 0;
  }, [rows]);

  // Bare elements: with hundreds of cells redrawn for each filter, components cost too much.
  return (
    <div ref={scroller} className={classes.scroller}>
      <table className={classes.table} aria-label="Alerts" aria-busy={busy}>
        <thead>
          <tr>
            <th scope="col" aria-label="Number" data-numeric>
              #
            </th>
            {table.getLeafHeaders().map((header) => {
              const direction = header.column.getIsSorted();
              const order = direction ? ORDERS[direction] : undefined;
              return (
                <th
                  key={header.id}
                  scope="col"
                  aria-sort={order?.name}
                  data-numeric={isNumeric(header.id) || undefined}
                >
                  <UnstyledButton onClick={header.column.getToggleSortingHandler()}>
                    <table.FlexRender header={header} />
                    {order?.icon}
                  </UnstyledButton>
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => {
            const number = formatNumber(offset + row.index + 1);
            return (
              <tr key={row.id} onClick={() => onOpen(row.original)}>
                <td data-numeric>
                  <button type="button" aria-label={`Details of alert ${number}`}>
                    {number}
                  </button>
                </td>
                {row.getVisibleCells().map((cell) => (
                  <td key={cell.id} data-numeric={isNumeric(cell.column.id) || undefined}>
                    <table.FlexRender cell={cell} />
                  </td>
                ))}
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
