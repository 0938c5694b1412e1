import { Button, Group, Text, UnstyledButton } from '@mantine/core';
import { IconX } from '@tabler/icons-react';
import { useRef } from 'react';
import { formatCount, formatNumber } from '../../../ui/format.ts';
import { useAnswer, useExploration, useScope } from '../exploration.ts';
import { useOverview } from '../use-overview.ts';
import { chipsOf, reporterByNumber } from './chips.ts';
import { DIMENSION_NAMES } from './dimension-names.ts';
import classes from './filter-bar.module.css';
import { useFilterActions } from './use-filter.ts';

/** How many alerts pass, and a removable chip for each part of the filter. */
export function ActiveFilters() {
  const { total, time } = useExploration().profile;
  const { filter, zone } = useScope();
  const { change, replaceWith } = useFilterActions();
  const matched = useOverview().data?.matched;
  const names = useAnswer('reporter names', filter.reporter ?? [], async (explorer, numbers) => {
    const found = await explorer.reporterNames(numbers);
    return new Map(numbers.map((number, position) => [number, found[position]]));
  });
  const chips = chipsOf(filter, (number) => names.data?.get(number) ?? reporterByNumber(number));

  // A chip takes the keyboard's focus with it when it goes, unless the focus moves on first.
  const count = useRef<HTMLParagraphElement>(null);
  const keepFocus = () => count.current?.focus({ preventScroll: true });

  return (
    <Group gap={6} flex="1 1 16rem" mih={30} miw={0}>
      <Text
        ref={count}
        tabIndex={-1}
        role="status"
        size="sm"
        fw={560}
        mr={4}
        style={{ outline: 0 }}
      >
        {chips.length > 0 && `${matched === undefined ? '…' : formatNumber(matched)} of `}
        {formatCount(total, 'alert')}
      </Text>
      {time.instants && (
        <Text size="sm" c="dimmed" className="print-only">
          {zone} time
        </Text>
      )}
      {chips.map(({ dimension, words, removal }) => (
        <UnstyledButton
          key={JSON.stringify([dimension, removal[dimension]])}
          className={classes.chip}
          aria-label={`Remove filter ${DIMENSION_NAMES[dimension]}: ${words}`}
          onClick={() => {
            keepFocus();
            change(removal);
          }}
        >
          <Text component="span" inherit truncate>
            {DIMENSION_NAMES[dimension]}: <bdi>{words}</bdi>
          </Text>
          <IconX size={12} className="screen-only" style={{ flex: 'none' }} aria-hidden />
        </UnstyledButton>
      ))}
      {chips.length > 0 && (
        <Button
          size="compact-xs"
          variant="subtle"
          className="screen-only"
          onClick={() => {
            keepFocus();
            replaceWith({});
          }}
        >
          Clear all
        </Button>
      )}
    </Group>
  );
}
