import { List, Text } from '@mantine/core';
import type { Summary } from '../../../analysis/dataset/summary.ts';
import type { Notice } from '../../../feeds/index.ts';
import { ActionButton } from '../../../ui/action.tsx';
import { formatCount } from '../../../ui/format.ts';
import { Panel } from '../../../ui/panel.tsx';
import { useImporter } from '../import-context.ts';
import { changeFiles, scopeOf, type Scope, type SettingsChange } from '../settings/scopes.ts';
import type { Changeable } from '../use-changeable.ts';

interface NoticesProps {
  summary: Summary;
  changeable: Changeable;
  onChangeSettings: (scope: Scope) => void;
}

/** What a click can do about a notice: read the files again with a change, or open their settings. */
type Remedy = { label: string } & ({ change: SettingsChange } | { scope: Scope });

export function Notices({ summary, changeable, onChangeSettings }: NoticesProps) {
  const importer = useImporter();
  const { verdict, target } = changeable;
  const items = [
    ...withoutCountry(summary),
    ...summary.notices.map((notice) => ({ ...notice, remedy: remedyFor(summary, notice) })),
  ];
  const apply = (remedy: Remedy) => {
    if ('scope' in remedy) onChangeSettings(remedy.scope);
    else if (target) importer.readAgain(target, remedy.change);
  };
  return (
    <Panel title="Notices" description="What was guessed, changed or left out">
      {items.length === 0 ? (
        <Text size="sm" c="dimmed">
          There are none.
        </Text>
      ) : (
        <List size="sm" spacing={6} style={{ overflowWrap: 'anywhere' }}>
          {items.map(({ message, remedy }) => (
            <List.Item key={message}>
              {message}{' '}
              {remedy && (
                <ActionButton
                  size="compact-xs"
                  variant="light"
                  verdict={verdict}
                  onClick={() => apply(remedy)}
                >
                  {remedy.label}
                </ActionButton>
              )}
            </List.Item>
          ))}
        </List>
      )}
    </Panel>
  );
}

function remedyFor(summary: Summary, { code, details: [column] }: Notice): Remedy | undefined {
  const files = summary.fileKinds.filter(({ notices }) => notices?.includes(code));
  if (files.length === 0) return undefined;
  if (code === 'no-type') return { label: 'Set the type', scope: scopeOf(summary, files) };
  if (code === 'missing-jam-length') return { label: 'Map fields', scope: scopeOf(summary, files) };
  if (code !== 'collection-time' || column === undefined) return undefined;
  const withColumn = files.filter(({ dialect }) =>
    summary.dialects[dialect ?? -1]?.columns.includes(column),
  );
  const change = changeFiles(summary, { kinds: withColumn }, (own) => ({
    ...own,
    snapshotColumn: column,
  }));
  return { label: 'Use this column', change };
}

/** Partner feeds have a few hazards with a position and no country, which the usual rule rejects. */
function withoutCountry(summary: Summary): { message: string; remedy: Remedy }[] {
  const count = summary.rejectedByReason.find(({ reason }) => reason === 'No country')?.count;
  if (!count) return [];
  const requiredOf = ({ dialect = -1 }) => summary.dialects[dialect]?.required ?? [];
  const files = summary.fileKinds.filter((file) => requiredOf(file).includes('country'));
  const change = changeFiles(summary, { kinds: files }, (own, file) => ({
    ...own,
    required: requiredOf(file).filter((field) => field !== 'country'),
  }));
  const message = `${formatCount(count, 'alert was', 'alerts were')} rejected only for having no country.`;
  return [{ message, remedy: { label: count === 1 ? 'Keep it' : 'Keep them', change } }];
}
