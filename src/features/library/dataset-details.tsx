import { Group, Spoiler, Text } from '@mantine/core';
import { IconUser } from '@tabler/icons-react';
import { useNavigate } from '@tanstack/react-router';
import type { Dataset } from '../../api/index.ts';
import { TagList } from '../../ui/tag-list.tsx';

const ONE_LINE = 21;

export function DatasetDescription({ text }: { text: string }) {
  return (
    <Spoiler
      maxHeight={ONE_LINE}
      showLabel="Show all"
      hideLabel="Show less"
      styles={{ control: { fontSize: 'inherit' } }}
    >
      <bdi style={{ whiteSpace: 'pre-line' }}>{text}</bdi>
    </Spoiler>
  );
}

/** The owner and the tags, which stand beside a dataset's heading. */
export function DatasetDetails({ dataset }: { dataset: Dataset }) {
  const { owner, tags } = dataset;
  const navigate = useNavigate();
  return (
    <Group gap={6} c="dimmed" maw="100%">
      <IconUser size={14} role="img" aria-label="Owner" />
      <Text size="xs" truncate maw="calc(100% - 20px)" mr={4}>
        <bdi>{owner.name}</bdi>
        {owner.team && (
          <>
            , <bdi>{owner.team.name}</bdi>
          </>
        )}
      </Text>
      <TagList tags={tags} onPick={(tag) => void navigate({ to: '/datasets', search: { tag } })} />
    </Group>
  );
}
