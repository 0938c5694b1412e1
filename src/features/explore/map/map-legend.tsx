import { Box, Group, Text } from '@mantine/core';
import type { Density, Points } from '../../../analysis/query/index.ts';
import { typeName } from '../../../analysis/words.ts';
import { formatNumber } from '../../../ui/format.ts';
import { typeColour } from '../../../ui/type-colours.ts';
import { densityClasses, type Scheme } from './density-classes.ts';

const MOST_TYPES = 8;

function keysOf(alerts: Density | Points, scheme: Scheme) {
  if (alerts.kind === 'density') {
    return densityClasses(alerts, scheme).map(({ min, max, colour, radius }) => ({
      words: min === max ? formatNumber(min) : `${formatNumber(min)}–${formatNumber(max)}`,
      colour,
      radius,
    }));
  }
  return [...new Set(alerts.points.map(({ type }) => type))]
    .slice(0, MOST_TYPES)
    .map((type) => ({ words: typeName(type), colour: typeColour(type), radius: 4.5 }))
    .sort((a, b) => a.words.localeCompare(b.words));
}

export function MapLegend({ alerts, scheme }: { alerts: Density | Points; scheme: Scheme }) {
  return (
    <Group role="group" aria-label="Legend" gap="2px 12px" fz="xs" c="dimmed">
      {alerts.inView > 0 && (
        <Text inherit>
          {alerts.kind === 'density' ? 'Alerts in a dot:' : 'Each dot is an alert:'}
        </Text>
      )}
      {keysOf(alerts, scheme).map(({ words, colour, radius }, index) => (
        <Group key={index} gap={5}>
          <Box w={2 * radius} h={2 * radius} bdrs="50%" bg={colour} />
          <bdi>{words}</bdi>
        </Group>
      ))}
    </Group>
  );
}
