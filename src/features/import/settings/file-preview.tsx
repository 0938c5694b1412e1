import { Badge, Group, Table, Text } from '@mantine/core';
import { useCheck } from '../../../api/index.ts';
import type { FieldMapping, Preview } from '../../../feeds/index.ts';
import { MAPPABLE_FIELDS } from '../../../feeds/settings.ts';
import { ScrollingTable } from '../../../ui/scrolling-table.tsx';
import { FIELD_NAMES } from './words.ts';

const ROWS_SHOWN = 5;

/** A file's first rows, with each mapped column marked by the field that it will become. */
export function FilePreview({ file, mapping }: { file: Preview; mapping: FieldMapping }) {
  // Any column may turn out to be the one with reporters' names.
  const withValues = useCheck()('reporters.view').state === 'allowed';
  const rows = withValues ? file.rows.slice(0, ROWS_SHOWN) : [];
  return (
    <div>
      <ScrollingTable label="Preview" withTableBorder>
        <Table.Thead>
          <Table.Tr>
            {file.columns.map((column, index) => (
              <Table.Th key={index}>
                <Cell text={column} />
                <Group gap={4} mih={20} wrap="nowrap">
                  {MAPPABLE_FIELDS.filter((field) => column && mapping[field] === column).map(
                    (field) => (
                      <Badge key={field} miw="max-content">
                        {FIELD_NAMES[field]}
                      </Badge>
                    ),
                  )}
                </Group>
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.map((cells, row) => (
            <Table.Tr key={row}>
              {file.columns.map((_column, index) => (
                <Table.Td key={index}>
                  <Cell text={cells[index]} />
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </ScrollingTable>
      {!withValues && (
        <Text size="xs" c="dimmed" mt={4}>
          The values are withheld, because they may name reporters.
        </Text>
      )}
    </div>
  );
}

function Cell({ text }: { text: string | undefined }) {
  return (
    <Text inherit truncate maw={200}>
      <bdi>{text}</bdi>
    </Text>
  );
}
