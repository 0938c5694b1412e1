import type { ActionIconProps } from '@mantine/core';
import { IconPencil, IconTags, IconTrash } from '@tabler/icons-react';
import { useCheck, type Dataset } from '../../api/index.ts';
import { ActionMenu } from '../../ui/action-menu.tsx';
import type { DatasetEdit } from './edit-dataset-dialog.tsx';

interface DatasetActionsProps extends Pick<ActionIconProps, 'variant' | 'size'> {
  dataset: Dataset;
  onEdit: (edit: DatasetEdit) => void;
  onDelete: () => void;
}

export function DatasetActions({ dataset, onEdit, onDelete, ...look }: DatasetActionsProps) {
  const check = useCheck();
  return (
    <ActionMenu
      {...look}
      of={dataset.name}
      actions={[
        {
          label: 'Rename',
          icon: IconPencil,
          verdict: check('renameDataset', dataset),
          onClick: () => onEdit({ dataset, focus: 'name' }),
        },
        {
          label: 'Describe and tag',
          icon: IconTags,
          verdict: check('editDataset', dataset),
          onClick: () => onEdit({ dataset, focus: 'description' }),
        },
        {
          label: 'Delete',
          icon: IconTrash,
          verdict: check('deleteDataset', dataset),
          destructive: true,
          onClick: onDelete,
        },
      ]}
    />
  );
}
