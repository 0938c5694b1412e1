import { Button, Group, Menu, Progress, Text } from '@mantine/core';
import { IconDownload, IconPrinter } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import { useRef, useState } from 'react';
import { gatherExport } from '../../analysis/export/gather-export.ts';
import type { ExportFormat } from '../../analysis/queries/index.ts';
import { ActionMenuItem, type Verdict } from '../../ui/action.tsx';
import { download } from '../../ui/download.ts';
import { notifyFailed } from '../../ui/notify.tsx';
import { isAbandoned } from '../../workers/explorer.ts';
import { useSort } from '../../explore/use-sort.ts';
import { useExploration, useScope } from '../../explore/exploration.ts';

const FORMATS: { format: ExportFormat; name: string; use: string }[] = [
  { format: 'csv', name: 'CSV', use: 'for spreadsheets' },
  { format: 'json', name: 'JSON', use: 'for scripts' },
  { format: 'geojson', name: 'GeoJSON', use: 'for maps' },
];

const NO_POSITIONS: Verdict = { state: 'disabled', reason: 'These alerts have no positions.' };

/** Saves the alerts that pass the filter, in the table's order, for those who may export. */
export function ExportMenu() {
  const { name, table, profile, subject, mayExport } = useExploration();
  const scope = useScope();
  const { sort } = useSort();
  const isFiltered = Object.keys(scope.filter).length > 0;

  const running = useRef<AbortController>(null);
  /** How much of a large export is written. */
  const [share, setShare] = useState<number | null>(null);

  const save = useMutation({
    networkMode: 'always',
    async mutationFn(format: ExportFormat | 'roads') {
      if (format === 'roads') {
        download(await table.explorer.exportRoads(scope), `${name} - roads`, 'geojson');
        return;
      }
      const controller = (running.current = new AbortController());
      const file = await gatherExport(
        (offset) => table.explorer.exportPiece({ ...scope, sort, format, offset }),
        { signal: controller.signal, onProgress: (done, total) => setShare(done / total) },
      );
      download(file, isFiltered ? `${name} - filtered` : name, format);
    },
    onSettled: () => setShare(null),
    onError(error) {
      if (!isAbandoned(error)) notifyFailed(`Could not export the ${subject}`, error);
    },
  });

  if (mayExport.state === 'hidden') return null;
  if (share !== null) {
    return (
      <Group gap="xs" wrap="nowrap">
        <Progress value={100 * share} w={90} aria-label="Export" />
        <Button size="xs" variant="default" autoFocus onClick={() => running.current?.abort()}>
          Cancel export
        </Button>
      </Group>
    );
  }
  return (
    <Menu position="bottom-end" width={230}>
      <Menu.Target>
        <Button
          size="xs"
          variant="default"
          leftSection={<IconDownload size={14} aria-hidden />}
          loading={save.isPending}
        >
          Export
        </Button>
      </Menu.Target>
      <Menu.Dropdown className="screen-only">
        {subject === 'jams' && (
          <ActionMenuItem verdict={mayExport} onClick={() => save.mutate('roads')}>
            Roads as GeoJSON
          </ActionMenuItem>
        )}
        {subject === 'alerts' && (
          <Menu.Label>{isFiltered ? 'The alerts that match the filter' : 'All alerts'}</Menu.Label>
        )}
        {subject === 'alerts' &&
          FORMATS.map(({ format, name: formatName, use }) => (
            <ActionMenuItem
              key={format}
              verdict={format === 'geojson' && !profile.bounds ? NO_POSITIONS : mayExport}
              onClick={() => save.mutate(format)}
            >
              {formatName}{' '}
              <Text component="span" size="xs" c="dimmed">
                {use}
              </Text>
            </ActionMenuItem>
          ))}
        <Menu.Divider />
        <Menu.Item leftSection={<IconPrinter size={15} aria-hidden />} onClick={() => print()}>
          Print this page
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
