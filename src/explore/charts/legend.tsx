import { Group, Text } from '@mantine/core';
import { Swatch } from '../../ui/swatch.tsx';
import classes from './charts.module.css';
import type { Series } from './marks.ts';

export function Legend({ series, hasGaps }: { series: Series[]; hasGaps?: boolean }) {
  return (
    <Group gap="2px 14px" mb={6}>
      {series.map(({ name, colour }, position) => (
        <Text key={position} component="span" size="xs" c="dimmed">
          <Swatch colour={colour} />
          <bdi>{name}</bdi>
        </Text>
      ))}
      {hasGaps && <UnobservedKey />}
    </Group>
  );
}

export function UnobservedKey() {
  return (
    <Text component="span" size="xs" c="dimmed" mr={8}>
      <span className={classes.unobserved} />
      Not observed
    </Text>
  );
}

export function ThinKey() {
  return (
    <Text component="span" size="xs" c="dimmed" mr={8}>
      <span className={classes.unobserved} style={{ background: 'var(--thin)' }} />
      Too little observed
    </Text>
  );
}

/** The fill `url(#id)` of time that was not observed, for use inside a chart. */
export function UnobservedPattern({ id }: { id: string }) {
  return (
    <defs>
      <pattern
        id={id}
        width={5}
        height={5}
        patternUnits="userSpaceOnUse"
        patternTransform="rotate(45)"
      >
        <path d="M1 0v5" strokeWidth={2} stroke="var(--mantine-color-default-border)" />
      </pattern>
    </defs>
  );
}
