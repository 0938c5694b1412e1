import { Anchor, Button, Group, Stack, Text, Title } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { IconMessage } from '@tabler/icons-react';
import { useId } from 'react';
import type { Verdict } from '../../access/index.ts';
import type { SavedView } from '../../api/index.ts';
import { formatCount } from '../../ui/format.ts';
import { TagList } from '../../ui/tag-list.tsx';
import classes from './discussion.module.css';
import { EditAndDelete } from './edit-and-delete.tsx';
import { FilterWords } from './filter-words.tsx';
import { Thread } from './thread.tsx';

interface ViewItemProps {
  view: SavedView;
  filterParts: string[];
  mayChange: Verdict;
  onOpen: () => void;
  onEdit: () => void;
  onDelete: () => void;
}

export function ViewItem({
  view,
  filterParts,
  mayChange,
  onOpen,
  onEdit,
  onDelete,
}: ViewItemProps) {
  const { id, name, description, tags, commentCount } = view;
  const [threadShown, thread] = useDisclosure();
  const titleId = useId();
  return (
    <Stack component="li" aria-labelledby={titleId} gap={4}>
      <Group justify="space-between" align="flex-start" wrap="nowrap" gap="xs">
        <Group gap={6} mih={28} miw={0}>
          <Title order={3} id={titleId} mr={2}>
            <Anchor component="button" inherit ta="start" className={classes.text} onClick={onOpen}>
              <bdi>{name}</bdi>
            </Anchor>
          </Title>
          <TagList tags={tags} />
        </Group>
        <EditAndDelete what="view" verdict={mayChange} onEdit={onEdit} onDelete={onDelete} />
      </Group>
      {description && (
        <Text size="sm" className={classes.text}>
          <bdi>{description}</bdi>
        </Text>
      )}
      <FilterWords tab={view.tab} parts={filterParts} />
      <Button
        size="compact-xs"
        variant="subtle"
        className={classes.threadToggle}
        aria-expanded={threadShown}
        leftSection={<IconMessage size={14} aria-hidden />}
        onClick={thread.toggle}
      >
        {formatCount(commentCount, 'comment')}
      </Button>
      {threadShown && (
        <div className={classes.thread}>
          <Thread topic={{ on: 'view', id }} />
        </div>
      )}
    </Stack>
  );
}
