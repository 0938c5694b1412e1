import { Group, NumberInput, Text } from '@mantine/core';
import {
  IconChevronLeft,
  IconChevronRight,
  IconChevronsLeft,
  IconChevronsRight,
  type Icon,
} from '@tabler/icons-react';
import { useState } from 'react';
import { ActionIconButton } from './action.tsx';
import { formatCount, formatNumber } from './format.ts';

interface PagerProps {
  /** What is listed, in the singular and where that is irregular the plural. */
  noun: [one: string, many?: string];
  /** From 0. */
  offset: number;
  total: number;
  pageSize: number;
  onChange: (offset: number) => void;
}

export function Pager({ noun, offset, total, pageSize, onChange }: PagerProps) {
  const pageIndex = Math.floor(offset / pageSize);
  const pages = Math.ceil(total / pageSize);
  const goTo = (index: number) => onChange(Math.min(Math.max(index, 0), pages - 1) * pageSize);
  const [typed, setTyped] = useState<string | number | null>(null);

  if (pages <= 1) return null;

  const goToTyped = () => {
    if (typeof typed === 'number') goTo(typed - 1);
    setTyped(null);
  };

  const step = (label: string, Glyph: Icon, target: number) => {
    const isPossible =
      target !== pageIndex && target >= 0 && (target < pages || target < pageIndex);
    const reason = `This is the ${pageIndex === 0 ? 'first' : 'last'} page.`;
    return (
      <ActionIconButton
        label={label}
        verdict={isPossible ? { state: 'allowed' } : { state: 'disabled', reason }}
        onClick={() => goTo(target)}
      >
        <Glyph size={16} aria-hidden />
      </ActionIconButton>
    );
  };

  return (
    <Group justify="space-between" gap="xs" mt="sm">
      <Text size="xs" c="dimmed" role="status">
        {formatNumber(Math.min(offset + 1, total))}–
        {formatNumber(Math.min(offset + pageSize, total))} of {formatCount(total, ...noun)}
      </Text>
      <Group role="group" aria-label="Pages" gap={4} className="screen-only">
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
    </Group>
  );
}
