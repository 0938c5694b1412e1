import { Group, Paper, Text } from '@mantine/core';
import { formatNumber, formatRounded, formatShare } from '../../ui/format.ts';
import { Swatch } from '../../ui/swatch.tsx';
import { hasGap, type Mark, type Series } from './marks.ts';

export function MarkTooltip({ mark, series }: { mark: Mark; series: Series[] }) {
  return (
    <Paper withBorder shadow="md" px={10} py={6} maw={260} role="status">
      <Text size="xs" fw={620} truncate>
        <bdi>{mark.label}</bdi>
      </Text>
      {series.map(({ name, colour }, position) => (
        <Group key={position} justify="space-between" fz="xs" wrap="nowrap">
          <span>
            <Swatch colour={colour} />
            <bdi>{name}</bdi>
          </span>
          {formatNumber(mark.values[position] ?? 0)}
        </Group>
      ))}
      {mark.typical && (
        <Text size="xs" c="dimmed">
          Typical: {formatRounded(mark.typical.median)}, mostly {formatRounded(mark.typical.low)} to{' '}
          {formatRounded(mark.typical.high)}.
        </Text>
      )}
      {hasGap(mark) && (
        <Text size="xs" c="dimmed">
          {formatShare(mark.observed ?? 1, 1)} of this time was observed.
        </Text>
      )}
    </Paper>
  );
}
