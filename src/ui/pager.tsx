import { Group, Pagination, Text } from '@mantine/core';
import { formatNumber } from './format.ts';

interface PagerProps {
  /** From 0. */
  offset: number;
  total: number;
  pageSize: number;
  onChange: (offset: number) => void;
}

export function Pager({ offset, total, pageSize, onChange }: PagerProps) {
  if (total <= pageSize) return null;
  const last = Math.min(offset + pageSize, total);
  return (
    <Group justify="space-between" mt="sm" gap="xs">
      <Text size="xs" c="dimmed" role="status">
        {formatNumber(offset + 1)}–{formatNumber(last)} of {formatNumber(total)}
      </Text>
      <Pagination
        size="sm"
        gap={4}
        total={Math.ceil(total / pageSize)}
        value={offset / pageSize + 1}
        onChange={(page) => onChange((page - 1) * pageSize)}
        getItemProps={(page) => ({ 'aria-label': `Page ${page}` })}
        getControlProps={(control) => ({
          'aria-label': control === 'next' ? 'Next page' : 'Previous page',
        })}
      />
    </Group>
  );
}
