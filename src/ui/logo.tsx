import { Group, Text } from '@mantine/core';

export function Logo({ size = 26 }: { size?: number }) {
  return (
    <Group gap={size / 3} wrap="nowrap">
      <img src="logo.svg" alt="" width={size} height={size} />
      <Text component="span" fz={size * 0.66} fw={680} lts="-0.02em">
        Milepost
      </Text>
    </Group>
  );
}
