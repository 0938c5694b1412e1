import { Button, Group, Text, UnstyledButton } from '@mantine/core';
import { IconX } from '@tabler/icons-react';
import { useRef } from 'react';
import { formatCount, formatNumber } from '../../ui/format.ts';
import { useIsOutdated } from '../../ui/outdated.tsx';
import { useCongestion } from '../../explore/use-congestion.ts';
import { useAnswer, useExploration, useScope } from '../../explore/exploration.ts';
import { useOverview } from '../../explore/use-overview.ts';
import { chipsOf, reporterByNumber } from '../../explore/filter/chips.ts';
import { DIMENSION_NAMES } from '../../explore/filter/dimension-names.ts';
import { useChipEffects } from './use-chip-effects.ts';
import { useFilterActions } from '../../explore/filter/use-filter.ts';
import classes from './filter-bar.module.css';

/** How many records pass, and a removable chip for each part of the filter. */
export function ActiveFilters() {
  const { profile, areaSets, subject } = useExploration();
  const { filter, zone } = useScope();
  const { change, replaceWith } = useFilterActions();
  const effectOf = useChipEffects();
  const reporters = [...(filter.reporter ?? []), ...(filter.except?.reporter ?? [])];
  const names = useAnswer('reporter names', reporters, async (explorer, numbers) => {
    const found = await explorer.reporterNames(numbers);
    return new Map(numbers.map((number, position) => [number, found[position]]));
  });
  const chips = chipsOf(
    filter,
    areaSets,
    (number) => names.data?.get(number) ?? reporterByNumber(number),
  );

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
        {subject === 'jams' ? (
          <JamCount isFiltered={chips.length > 0} />
        ) : (
          <AlertCount isFiltered={chips.length > 0} />
        )}
      </Text>
      {profile.time.instants && (
        <Text size="sm" c="dimmed" className="print-only">
          {zone} time
        </Text>
      )}
      {chips.map(({ dimension, words, removal }) => (
        <UnstyledButton
          key={JSON.stringify(removal, (_, value: unknown) => value ?? null)}
          className={classes.chip}
          mod={{ idle: effectOf(dimension).isIgnored }}
          aria-label={`Remove filter ${DIMENSION_NAMES[dimension]}: ${words}${effectOf(dimension).note}`}
          onClick={() => {
            keepFocus();
            change(removal);
          }}
        >
          <Text component="span" inherit truncate>
            {DIMENSION_NAMES[dimension]}: <bdi>{words}</bdi>
            {effectOf(dimension).note}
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

function AlertCount({ isFiltered }: { isFiltered: boolean }) {
  const { total, isPartial } = useExploration().profile;
  const { data, isPlaceholderData } = useOverview();
  const matched = useIsOutdated(isPlaceholderData) ? undefined : data?.matched;
  return (isFiltered ? outOf(matched) : '') + formatCount(total, 'alert') + soFar(isPartial);
}

function JamCount({ isFiltered }: { isFiltered: boolean }) {
  const { jams, isPartial } = useExploration().profile;
  const { data, isPlaceholderData } = useCongestion();
  const matched = useIsOutdated(isPlaceholderData)
    ? undefined
    : data && data.matched + data.closures;
  return (isFiltered ? outOf(matched) : '') + formatCount(jams, 'jam record') + soFar(isPartial);
}

const outOf = (matched: number | undefined) =>
  `${matched === undefined ? '…' : formatNumber(matched)} of `;

const soFar = (isPartial = false) => (isPartial ? ' opened so far' : '');
