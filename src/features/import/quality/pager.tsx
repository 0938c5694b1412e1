import { Group, Pagination, Text } from '@mantine/core';
import { formatNumber } from '../../../ui/format.ts';

export const PAGE_SIZE = 10;

interface PagerProps {
  /** From 0. */
  offset: number;
  total: number;
  onChange: (offset: number) => void;
}

export function Pager({ offset, total, onChange }: PagerProps) {
  if (total <= PAGE_SIZE) return null;
  const last = Math.min(offset + PAGE_SIZE, total);
  return (
    <Group justify="space-between" mt="sm" gap="xs">
      <Text size="xs" c="dimmed" role="status">
        {formatNumber(offset + 1)}–{formatNumber(last)} of {formatNumber(total)}
      </Text>
      <Pagination
        size="sm"
        gap={4}
        total={Math.ceil(total / PAGE_SIZE)}
        value={offset / PAGE_SIZE + 1}
        onChange={(page) => onChange((page - 1) * PAGE_SIZE)}
        getItemProps={(page) => ({ 'aria-label': `Page ${page}` })}
        getControlProps={(control) => ({
          'aria-label': control === 'next' ? 'Next page' : 'Previous page',
        })}
      />
    </Group>
  );
}
