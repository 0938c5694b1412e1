import { Box, Group, SimpleGrid, Stack, Text, ThemeIcon } from '@mantine/core';
import { IconCheck, IconMinus } from '@tabler/icons-react';
import { PERMISSION_INFO } from '../../access/index.ts';
import {
  describeExplanation,
  useOwnZone,
  type Explanation,
  type useUserAccess,
} from '../../api/index.ts';
import { formatMoment } from '../../ui/format.ts';
import { Loaded } from '../../ui/loaded.tsx';
import { Panel } from '../../ui/panel.tsx';

const GROUPS = [...new Set(Object.values(PERMISSION_INFO).map(({ group }) => group))];

/** Every permission: whether it is held, and through which role, or else what is missing. */
export function EffectivePermissions({ access }: { access: ReturnType<typeof useUserAccess> }) {
  return (
    <Loaded query={access} what="the permissions">
      {(explanations) => (
        <SimpleGrid cols={{ base: 1, sm: 2 }}>
          {GROUPS.map((group) => (
            <Panel key={group} title={group}>
              <Stack component="ul" gap="sm" m={0} p={0}>
                {explanations
                  .filter(({ permission }) => PERMISSION_INFO[permission].group === group)
                  .map((explanation) => (
                    <Explained key={explanation.permission} {...explanation} />
                  ))}
              </Stack>
            </Panel>
          ))}
        </SimpleGrid>
      )}
    </Loaded>
  );
}

function Explained(explanation: Explanation) {
  const zone = useOwnZone();
  const { permission, granted } = explanation;
  const { label, description } = PERMISSION_INFO[permission];
  const Glyph = granted ? IconCheck : IconMinus;
  return (
    <Group component="li" gap="sm" wrap="nowrap" align="flex-start">
      <ThemeIcon size={20} radius="xl" variant="light" color={granted ? 'teal' : 'gray'}>
        <Glyph size={13} role="img" aria-label={granted ? 'Granted' : 'Not granted'} />
      </ThemeIcon>
      <Box style={{ overflowWrap: 'anywhere' }}>
        <Text size="sm" fw={580} c={granted ? undefined : 'dimmed'} title={description}>
          {label}
        </Text>
        <Text size="xs" c="dimmed">
          {describeExplanation(explanation, (time) => formatMoment(time, zone)).join(' ')}
        </Text>
      </Box>
    </Group>
  );
}
