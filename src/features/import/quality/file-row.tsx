import { Badge, Group, Table, Text } from '@mantine/core';
import type { ListedFile } from '../../../analysis/dataset/file-list.ts';
import { countFiles, type FileResult, type Summary } from '../../../analysis/dataset/summary.ts';
import { ActionButton } from '../../../ui/action.tsx';
import { formatBytes, formatCount, formatNumber } from '../../../ui/format.ts';
import { droppedAs } from '../files/originals.ts';
import { useImporter } from '../import-context.ts';
import { scopeOfFile, type Scope } from '../settings/scopes.ts';
import { kindOfFile } from '../settings/words.ts';
import type { Changeable } from '../use-changeable.ts';
import classes from './quality.module.css';

export const COUNTS = [
  ['read', 'Read'],
  ['rejected', 'Rejected'],
  ['merged', 'Merged'],
  ['kept', 'Kept'],
] as const;

export interface FileRowProps {
  file: ListedFile;
  summary: Summary;
  changeable: Changeable;
  onChangeSettings: (scope: Scope) => void;
}

export function FileRow({ file, summary, changeable, onChangeSettings }: FileRowProps) {
  const { verdict, target } = changeable;
  const importer = useImporter();
  const { label, color, detail } = resultOf(file, summary);
  const map = () =>
    target &&
    importer.readAgain(target, { settings: summary.settings, sourceToMap: droppedAs(file) });
  return (
    <Table.Tr>
      <Table.Td>
        <bdi>{file.name}</bdi>{' '}
        {file.size !== undefined && (
          <Text span size="xs" c="dimmed" display="inline-block">
            {formatBytes(file.size)}
          </Text>
        )}
      </Table.Td>
      <Table.Td>
        <Group align="flex-start" style={{ gap: '4px 10px' }}>
          <Badge color={color} flex="none" w={68} px={0} mt={1}>
            {label}
          </Badge>
          <Text size="sm" flex="1 1 14rem" c={file.failure ? undefined : 'dimmed'}>
            {detail}
          </Text>
          {file.failure?.code === 'unrecognised-fields' && (
            <ActionButton
              size="compact-xs"
              variant="default"
              flex="none"
              verdict={verdict}
              onClick={map}
            >
              Map fields
            </ActionButton>
          )}
          {file.dialect !== undefined && countFiles(summary.fileKinds) > 1 && (
            <ActionButton
              size="compact-xs"
              variant="subtle"
              flex="none"
              aria-label={`Settings for ${file.name}`}
              verdict={verdict}
              onClick={() => onChangeSettings(scopeOfFile(summary, file))}
            >
              Settings
            </ActionButton>
          )}
        </Group>
      </Table.Td>
      {COUNTS.map(([count]) => (
        <Table.Td key={count} className={classes.number}>
          {formatNumber(file[count])}
          {!!file.jams?.[count] && (
            <Text size="xs" c="dimmed">
              {formatCount(file.jams[count], 'jam')}
            </Text>
          )}
        </Table.Td>
      ))}
    </Table.Tr>
  );
}

function resultOf(
  { failure, skipped, read, jams, dialect, notices }: FileResult,
  { dialects }: Summary,
) {
  if (failure && (read > 0 || jams))
    return { label: 'In part', color: 'yellow', detail: failure.message };
  if (failure) return { label: 'Failed', color: 'red', detail: failure.message };
  if (skipped) {
    const isHeld = notices?.includes('duplicate');
    const detail = isHeld ? 'The dataset already held it' : 'It is not a table of alerts or jams';
    return { label: 'Skipped', color: 'gray', detail };
  }
  const way = dialects[dialect ?? -1];
  const detail = read === 0 && !jams ? 'It holds no alerts' : way && kindOfFile(way);
  return { label: 'Whole', color: 'teal', detail };
}
