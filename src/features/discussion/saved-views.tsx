import { Button, Menu, Text } from '@mantine/core';
import {
  IconBookmark,
  IconBookmarkFilled,
  IconCheck,
  IconPencil,
  IconPlus,
  IconRefresh,
} from '@tabler/icons-react';
import { useState } from 'react';
import { allOf, type Verdict } from '../../access/index.ts';
import { useCheck, useViews, type Dataset, type SavedView } from '../../api/index.ts';
import { ActionMenuItem } from '../../ui/action.tsx';
import { quoted } from '../../ui/quoted.ts';
import type { DescribeFilter } from './filter-words.tsx';
import { isShown, isStart, type ShownView } from './shown-view.ts';
import { EditViewDialog, NewViewDialog } from './view-dialogs.tsx';

const NOTHING_TO_SAVE: Verdict = { state: 'disabled', reason: 'Filter the alerts first' };

interface SavedViewsProps {
  dataset: Dataset;
  shown: ShownView;
  describeFilter: DescribeFilter;
  onApply: (view: SavedView) => void;
}

/** The filter bar's menu of saved views. */
export function SavedViews({ dataset, shown, describeFilter, onApply }: SavedViewsProps) {
  const views = useViews(dataset.id);
  const { present, last, pick } = usePresentView(views.data ?? [], shown);
  const mayChange = useCheck()('changeViews', dataset);
  const maySave = isStart(shown) ? allOf(mayChange, NOTHING_TO_SAVE) : mayChange;

  const [form, setForm] = useState<'new' | { view: SavedView; shown?: ShownView } | null>(null);
  const dialog = { describeFilter, onClose: () => setForm(null) };
  const Bookmark = present ? IconBookmarkFilled : IconBookmark;

  return (
    <>
      <Menu position="bottom-end" width={300}>
        <Menu.Target>
          <Button
            size="xs"
            variant="default"
            maw={220}
            aria-label={present && `Saved views: ${present.name}`}
            leftSection={<Bookmark size={14} aria-hidden />}
          >
            <Text component="bdi" inherit truncate lh="normal">
              {present?.name ?? 'Saved views'}
            </Text>
          </Button>
        </Menu.Target>
        <Menu.Dropdown mah="60vh" style={{ overflowY: 'auto', overflowWrap: 'anywhere' }}>
          {!views.data?.length && (
            <Menu.Item disabled c="dimmed" opacity={1}>
              {views.error?.message ?? (views.data ? 'No saved views yet' : 'Loading the views…')}
            </Menu.Item>
          )}
          {views.data?.map((view) => (
            <Menu.Item
              key={view.id}
              aria-current={view === present}
              rightSection={view === present && <IconCheck size={16} aria-hidden />}
              onClick={() => {
                pick(view.id);
                onApply(view);
              }}
            >
              <Text component="bdi" inherit lineClamp={2}>
                {view.name}
              </Text>
            </Menu.Item>
          ))}
          {mayChange.state !== 'hidden' && <Menu.Divider />}
          {present && (
            <ActionMenuItem
              verdict={mayChange}
              leftSection={<IconPencil size={16} aria-hidden />}
              onClick={() => setForm({ view: present })}
            >
              Edit this view
            </ActionMenuItem>
          )}
          {last && !present?.tab && (
            <ActionMenuItem
              verdict={maySave}
              leftSection={<IconRefresh size={16} aria-hidden />}
              onClick={() => setForm({ view: last, shown })}
            >
              Save changes to <bdi>{quoted(last.name)}</bdi>
            </ActionMenuItem>
          )}
          <ActionMenuItem
            verdict={maySave}
            leftSection={<IconPlus size={16} aria-hidden />}
            onClick={() => setForm('new')}
          >
            Save as a new view
          </ActionMenuItem>
        </Menu.Dropdown>
      </Menu>
      {form === 'new' && <NewViewDialog datasetId={dataset.id} shown={shown} {...dialog} />}
      {form !== 'new' && form && <EditViewDialog {...form} {...dialog} />}
    </>
  );
}

/** The view that is on show, and the last one that was, which the screen has grown from. */
function usePresentView(views: SavedView[], shown: ShownView) {
  const [lastId, pick] = useState<string>();
  const last = views.find(({ id }) => id === lastId);
  // Of two views that are alike, the one that was picked is the present one.
  const present = [last, ...views].find((view) => view && isShown(view, shown));
  if (present && present !== last) pick(present.id);
  return { present, last, pick };
}
