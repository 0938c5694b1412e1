import { Checkbox, Group, ScrollArea, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import classes from './filter-bar.module.css';

interface Item {
  key: string | number;
  label: ReactNode;
  detail: string;
  checked: boolean;
  onToggle: () => void;
}

export function CheckList({ items }: { items: Item[] }) {
  return (
    <ScrollArea.Autosize mah={280} type="auto" scrollbars="y" scrollbarSize={6}>
      {items.map(({ key, label, detail, checked, onToggle }) => (
        <Group key={key} component="label" className={classes.option} gap="xs" wrap="nowrap">
          <Checkbox size="xs" radius="sm" checked={checked} onChange={onToggle} />
          <Text component="span" size="sm" flex={1} w={0} truncate>
            {label}
          </Text>{' '}
          <Text component="span" size="xs" c="dimmed">
            {detail}
          </Text>
        </Group>
      ))}
    </ScrollArea.Autosize>
  );
}
