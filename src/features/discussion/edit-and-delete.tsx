import { Group } from '@mantine/core';
import { IconPencil, IconTrash } from '@tabler/icons-react';
import type { Verdict } from '../../access/index.ts';
import { ActionIconButton } from '../../ui/action.tsx';

interface EditAndDeleteProps {
  what: 'comment' | 'view';
  verdict: Verdict;
  onEdit: () => void;
  onDelete: () => void;
}

export function EditAndDelete({ what, verdict, onEdit, onDelete }: EditAndDeleteProps) {
  return (
    <Group gap={2} wrap="nowrap" className="screen-only">
      <ActionIconButton verdict={verdict} label={`Edit ${what}`} onClick={onEdit}>
        <IconPencil size={16} aria-hidden />
      </ActionIconButton>
      <ActionIconButton verdict={verdict} label={`Delete ${what}`} onClick={onDelete}>
        <IconTrash size={16} aria-hidden />
      </ActionIconButton>
    </Group>
  );
}
