import { Anchor, Table, Text } from '@mantine/core';
import { useState } from 'react';
import { REJECTS_KEPT, type RejectedRecord } from '../../../analysis/engine/stored/stored-table.ts';
import { formatNumber } from '../../../ui/format.ts';
import { ScrollingTable } from '../../../ui/scrolling-table.tsx';
import classes from './quality.module.css';

const SHORT_TEXT = 180;

export function RejectedTable(props: { records: RejectedRecord[]; withText: boolean }) {
  const { records, withText } = props;
  if (records.length === 0) {
    return (
      <Text size="sm" c="dimmed" role="status">
        None of the first {formatNumber(REJECTS_KEPT)} was rejected for this reason.
      </Text>
    );
  }
  return (
    <ScrollingTable label="Rejections" className={classes.rows} miw={withText ? 760 : 320}>
      <Table.Thead>
        <Table.Tr>
          <Table.Th w={withText ? '20%' : '40%'}>File</Table.Th>
          <Table.Th className={classes.number}>Position</Table.Th>
          <Table.Th w={withText ? '20%' : undefined}>Reason</Table.Th>
          {withText && <Table.Th>Record</Table.Th>}
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {records.map(({ file, position, reason, text }, index) => (
          <Table.Tr key={`${index} ${position} ${file}`}>
            <Table.Td>
              <bdi>{file}</bdi>
            </Table.Td>
            <Table.Td className={classes.number}>{formatNumber(position)}</Table.Td>
            <Table.Td>{reason}</Table.Td>
            {withText && (
              <Table.Td>
                <RecordText text={text ?? ''} />
              </Table.Td>
            )}
          </Table.Tr>
        ))}
      </Table.Tbody>
    </ScrollingTable>
  );
}

/** On one line and cut short, until it is asked for as the file has it. */
function RecordText({ text }: { text: string }) {
  const [isWhole, setWhole] = useState(false);
  const line = text.replace(/\s*[\r\n]\s*/g, ' ');
  const isLong = line.length > SHORT_TEXT;
  const short = isLong ? `${line.slice(0, SHORT_TEXT)}…` : line;
  return (
    <>
      <code className={classes.record} dir="ltr">
        {isWhole ? text : short}
      </code>
      {isLong && (
        <Anchor
          component="button"
          size="xs"
          aria-expanded={isWhole}
          onClick={() => setWhole(!isWhole)}
        >
          {isWhole ? 'Show less' : 'Show all'}
        </Anchor>
      )}
    </>
  );
}
