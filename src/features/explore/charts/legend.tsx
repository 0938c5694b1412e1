import { Group, Text } from '@mantine/core';
import { Swatch } from '../../../ui/swatch.tsx';
import type { Series } from './marks.ts';

export function Legend({ series }: { series: Series[] }) {
  return (
    <Group gap="2px 14px" mb={6}>
      {series.map(({ name, colour }, position) => (
        <Text key={position} component="span" size="xs" c="dimmed">
          <Swatch colour={colour} />
          <bdi>{name}</bdi>
        </Text>
      ))}
    </Group>
  );
}
