import { Checkbox, Group, ScrollArea, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import classes from './filter-bar.module.css';

interface Item {
  key: string | number;
  label: ReactNode;
  detail: string;
  checked: boolean;
  onToggle: () => void;
  /** Stands after the detail, apart from the box's label. */
  action?: ReactNode;
}

export function CheckList({ items }: { items: Item[] }) {
  return (
    <ScrollArea.Autosize mah={280} type="auto" scrollbars="y" scrollbarSize={6}>
      {items.map(({ key, label, detail, checked, onToggle, action }) => (
        <Group key={key} gap={2} wrap="nowrap">
          <Group component="label" className={classes.option} gap="xs" wrap="nowrap" flex={1}>
            <Checkbox size="xs" radius="sm" checked={checked} onChange={onToggle} />
            <Text component="span" size="sm" flex={1} w={0} truncate>
              {label}
            </Text>{' '}
            <Text component="span" size="xs" c="dimmed">
              {detail}
            </Text>
          </Group>
          {action}
        </Group>
      ))}
    </ScrollArea.Autosize>
  );
}
