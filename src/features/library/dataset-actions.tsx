import { ActionIcon, Menu, type ActionIconProps } from '@mantine/core';
import { IconDots, IconPencil, IconTags, IconTrash } from '@tabler/icons-react';
import { useRef } from 'react';
import { useCheck, type Dataset } from '../../api/index.ts';
import { ActionMenuItem } from '../../ui/action.tsx';
import type { DatasetEdit } from './edit-dataset-dialog.tsx';

interface DatasetActionsProps {
  dataset: Dataset;
  look?: ActionIconProps;
  onEdit: (edit: DatasetEdit) => void;
  onDelete: () => void;
}

/** A dataset's menu, or nothing for those who may never do any of it. */
export function DatasetActions({ dataset, look, onEdit, onDelete }: DatasetActionsProps) {
  const check = useCheck();
  const button = useRef<HTMLButtonElement>(null);
  const mayRename = check('renameDataset', dataset);
  const mayEdit = check('editDataset', dataset);
  const mayDelete = check('deleteDataset', dataset);
  if ([mayRename, mayEdit, mayDelete].every(({ state }) => state === 'hidden')) return null;

  const edit = (focus: DatasetEdit['focus']) => {
    // A dialog gives the focus back to what had it, and the menu's item will be gone by then.
    button.current?.focus();
    onEdit({ dataset, focus });
  };

  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <ActionIcon
          ref={button}
          variant="subtle"
          color="gray"
          aria-label={`Actions for ${dataset.name}`}
          {...look}
        >
          <IconDots size={18} aria-hidden />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        <ActionMenuItem
          verdict={mayRename}
          leftSection={<IconPencil size={16} aria-hidden />}
          onClick={() => edit('name')}
        >
          Rename
        </ActionMenuItem>
        <ActionMenuItem
          verdict={mayEdit}
          leftSection={<IconTags size={16} aria-hidden />}
          onClick={() => edit('description')}
        >
          Describe and tag
        </ActionMenuItem>
        <ActionMenuItem
          verdict={mayDelete}
          leftSection={<IconTrash size={16} aria-hidden />}
          onClick={onDelete}
        >
          Delete
        </ActionMenuItem>
      </Menu.Dropdown>
    </Menu>
  );
}
