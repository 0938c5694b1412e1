import { Table, Text, TextInput } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import { useDeferredValue, useMemo, useState } from 'react';
import type { FileResult } from '../../../analysis/import/summary.ts';
import { formatCount, formatNumber } from '../../../ui/format.ts';
import { Pager } from '../../../ui/pager.tsx';
import { Panel } from '../../../ui/panel.tsx';
import { ScrollingTable } from '../../../ui/scrolling-table.tsx';
import { FileRow, COUNTS, type FileRowProps } from './file-row.tsx';
import classes from './quality.module.css';

const PAGE_SIZE = 10;

export function FileResults(props: Omit<FileRowProps, 'file'>) {
  const { files } = props.summary;
  const [search, setSearch] = useState('');
  const [offset, setOffset] = useState(0);
  const wanted = useDeferredValue(search.trim().toLowerCase());
  const found = useMemo(() => failuresFirst(files, wanted), [files, wanted]);

  const searchBox = files.length > 1 && (
    <TextInput
      type="search"
      size="xs"
      aria-label="Search the files"
      placeholder="Search the files"
      leftSection={<IconSearch size={14} aria-hidden />}
      value={search}
      onChange={(event) => {
        setSearch(event.currentTarget.value);
        setOffset(0);
      }}
    />
  );

  return (
    <Panel title="Files" description={describeFiles(files)} actions={searchBox}>
      {found.length === 0 ? (
        <Text size="sm" c="dimmed" role="status">
          No file has that in its name.
        </Text>
      ) : (
        <ScrollingTable label="Result for each file" className={classes.rows} miw={560}>
          <Table.Thead>
            <Table.Tr>
              <Table.Th w={{ base: 130, sm: '30%' }}>File</Table.Th>
              <Table.Th>Result</Table.Th>
              {COUNTS.map(([count, heading]) => (
                <Table.Th key={count} className={classes.number}>
                  {heading}
                </Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {found.slice(offset, offset + PAGE_SIZE).map((file, index) => (
              <FileRow key={offset + index} file={file} {...props} />
            ))}
          </Table.Tbody>
        </ScrollingTable>
      )}
      <Pager
        noun={['file']}
        pageSize={PAGE_SIZE}
        offset={offset}
        total={found.length}
        onChange={setOffset}
      />
    </Panel>
  );
}

function failuresFirst(files: FileResult[], wanted: string): FileResult[] {
  const found = wanted ? files.filter(({ name }) => name.toLowerCase().includes(wanted)) : files;
  return [...found.filter(({ failure }) => failure), ...found.filter(({ failure }) => !failure)];
}

function describeFiles(files: FileResult[]): string {
  const failed = files.filter(({ failure }) => failure).length;
  const skipped = files.filter((file) => file.skipped).length;
  return [
    formatCount(files.length, 'file'),
    failed > 0 && `${formatNumber(failed)} not read whole`,
    skipped > 0 && `${formatNumber(skipped)} skipped`,
  ]
    .filter(Boolean)
    .join(' · ');
}
