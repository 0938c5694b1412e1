import { ActionIcon, Stack, Text, Tooltip } from '@mantine/core';
import { IconTable } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { Panel } from '../../ui/panel.tsx';
import { CsvButton } from './csv-button.tsx';
import classes from './charts.module.css';
import { ChartTable, type ChartData } from './chart-table.tsx';

interface ChartPanelProps {
  title: string;
  description?: string;
  className?: string;
  tally: ChartData;
  /** Shows the table under the chart, and not in turns with it. */
  withTable?: boolean;
  isTableBeside?: boolean;
  tableHeight?: number;
  /** What the chart leaves out or folds together. */
  notes?: (string | false)[];
  /** Stays under the chart or the table, and when there is neither. */
  footer?: ReactNode;
  /** Stands before the buttons for the table and the file. */
  control?: ReactNode;
  /** Says why, when there are no rows. */
  whyEmpty?: string;
  /** Without a chart, the table stands alone. */
  children?: ReactNode;
}

/** A chart that can always be read, and saved, as a table. */
export function ChartPanel(props: ChartPanelProps) {
  const {
    title,
    description,
    className,
    tally,
    withTable = false,
    isTableBeside = false,
    tableHeight = withTable ? 215 : 320,
    notes = [],
    footer,
    control,
    whyEmpty = 'None of the matching alerts has the field that this panel needs.',
    children,
  } = props;
  const [asTable, setAsTable] = useState(false);
  const empty = tally.rows.length === 0;
  const note = notes.filter(Boolean).join(' ');

  const actions = (
    <>
      {control}
      {!withTable && children && (
        <Tooltip label="Show as a table">
          <ActionIcon
            variant={asTable ? 'light' : 'subtle'}
            color={asTable ? undefined : 'gray'}
            aria-label={`Show as a table: ${title}`}
            aria-pressed={asTable}
            onClick={() => setAsTable(!asTable)}
          >
            <IconTable size={16} aria-hidden />
          </ActionIcon>
        </Tooltip>
      )}
      <CsvButton
        title={title}
        headers={(tally.file ?? tally).headers}
        rows={() => tally.file?.rows ?? tally.rows.map(({ cells }) => cells)}
      />
    </>
  );

  return (
    <Panel
      title={title}
      description={description}
      className={className}
      actions={!empty && actions}
    >
      <Stack gap="xs">
        {empty && (
          <Text size="sm" c="dimmed">
            {whyEmpty}
          </Text>
        )}
        {!empty && (
          <div className={classes.chartAndTable} data-beside={isTableBeside}>
            {!asTable && children && <div>{children}</div>}
            {(withTable || asTable || !children) && (
              <ChartTable label={title} tally={tally} height={tableHeight} />
            )}
          </div>
        )}
        {footer}
        {note && (
          <Text size="xs" c="dimmed">
            {note}
          </Text>
        )}
      </Stack>
    </Panel>
  );
}
