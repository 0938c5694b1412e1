import { Group, NumberInput, Text } from '@mantine/core';
import {
  IconChevronLeft,
  IconChevronRight,
  IconChevronsLeft,
  IconChevronsRight,
  type Icon,
} from '@tabler/icons-react';
import { useState } from 'react';
import type { Page } from '../../../analysis/query/index.ts';
import { ActionIconButton } from '../../../ui/action.tsx';
import { formatCount, formatNumber } from '../../../ui/format.ts';
import type { AlertsTableModel } from './use-alerts-table.tsx';

export function Pager({ table, page }: { table: AlertsTableModel; page: Page }) {
  const { pageIndex } = table.state.pagination;
  const pages = table.getPageCount();
  const [typed, setTyped] = useState<string | number | null>(null);

  const goToTyped = () => {
    if (typeof typed === 'number') table.setPageIndex(Math.min(Math.max(typed, 1), pages) - 1);
    setTyped(null);
  };

  const step = (label: string, Glyph: Icon, target: number) => {
    const isPossible = target !== pageIndex && target >= 0 && target < pages;
    const reason = `This is the ${pageIndex === 0 ? 'first' : 'last'} page.`;
    return (
      <ActionIconButton
        label={label}
        verdict={isPossible ? { state: 'allowed' } : { state: 'disabled', reason }}
        onClick={() => table.setPageIndex(target)}
      >
        <Glyph size={16} aria-hidden />
      </ActionIconButton>
    );
  };

  return (
    <Group justify="space-between" gap="xs" mt="sm">
      <Text size="xs" c="dimmed" role="status">
        {formatNumber(page.offset + 1)}–{formatNumber(page.offset + page.rows.length)} of{' '}
        {formatCount(page.matched, 'alert')}
      </Text>
      {pages > 1 && (
        <Group component="nav" aria-label="Pages of alerts" gap={4} className="screen-only">
          {step('First page', IconChevronsLeft, 0)}
          {step('Previous page', IconChevronLeft, pageIndex - 1)}
          <NumberInput
            aria-label="Page"
            size="xs"
            w={`calc(${formatNumber(pages).length}ch + 2rem)`}
            styles={{ input: { textAlign: 'center' } }}
            hideControls
            allowDecimal={false}
            allowNegative={false}
            thousandSeparator
            value={typed ?? pageIndex + 1}
            onChange={setTyped}
            onBlur={goToTyped}
            onKeyDown={({ key }) => key === 'Enter' && goToTyped()}
          />
          <Text size="xs" c="dimmed" px={4}>
            of {formatNumber(pages)}
          </Text>
          {step('Next page', IconChevronRight, pageIndex + 1)}
          {step('Last page', IconChevronsRight, pages - 1)}
        </Group>
      )}
    </Group>
  );
}
