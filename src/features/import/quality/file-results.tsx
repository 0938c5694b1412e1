import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { Table, Text, TextInput } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import { useState } from 'react';
import { pageOfFiles } from '../../../analysis/dataset/file-list.ts';
import { countFiles, type FileKind } from '../../../analysis/dataset/summary.ts';
import type { Source } from '../../../analysis/engine/stored/segment.ts';
import { useListFiles } from '../../../api/index.ts';
import { formatCount, formatNumber } from '../../../ui/format.ts';
import { Loaded } from '../../../ui/loaded.tsx';
import { Pager } from '../../../ui/pager.tsx';
import { Panel } from '../../../ui/panel.tsx';
import { ScrollingTable } from '../../../ui/scrolling-table.tsx';
import { FileRow, COUNTS, type FileRowProps } from './file-row.tsx';
import classes from './quality.module.css';

const PAGE_SIZE = 10;

export interface FileResultsProps extends Omit<FileRowProps, 'file'> {
  access: Source;
}

export function FileResults({ access, ...props }: FileResultsProps) {
  const {
    summary,
    changeable: { target },
  } = props;
  const [search, setSearch] = useState('');
  const [offset, setOffset] = useState(0);
  const listFiles = useListFiles();
  const query = { search: useDebouncedValue(search, 150)[0], offset, limit: PAGE_SIZE };
  const page = useQuery({
    queryKey: ['files', target?.revision ?? access.segments[0]?.id, query],
    queryFn: ({ signal }) =>
      target ? listFiles(target.id, query, signal) : pageOfFiles(access, summary, query),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });

  const searchBox = countFiles(summary.fileKinds) > 1 && (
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
    <Panel title="Files" description={describeFiles(summary.fileKinds)} actions={searchBox}>
      <Loaded query={page} what="the files">
        {({ files }) =>
          files.length === 0 ? (
            <Text size="sm" c="dimmed" role="status">
              {search ? 'No file has that in its name.' : 'There are none.'}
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
                {files.map((file, index) => (
                  <FileRow key={offset + index} file={file} {...props} />
                ))}
              </Table.Tbody>
            </ScrollingTable>
          )
        }
      </Loaded>
      <Pager
        noun={['file']}
        pageSize={PAGE_SIZE}
        offset={offset}
        total={page.data?.total ?? 0}
        onChange={setOffset}
      />
    </Panel>
  );
}

function describeFiles(kinds: FileKind[]): string {
  const failed = countFiles(kinds.filter((kind) => kind.failed));
  const skipped = countFiles(kinds.filter((kind) => kind.skipped));
  return [
    formatCount(countFiles(kinds), 'file'),
    failed > 0 && `${formatNumber(failed)} not read whole`,
    skipped > 0 && `${formatNumber(skipped)} skipped`,
  ]
    .filter(Boolean)
    .join(' · ');
}
