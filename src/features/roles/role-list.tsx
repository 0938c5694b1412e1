import { Box, Group, Paper, SimpleGrid, Text } from '@mantine/core';
import type { Role } from '../../api/index.ts';
import { formatCount } from '../../ui/format.ts';
import { RoleActions } from './role-actions.tsx';

export function RoleList({ label, roles }: { label: string; roles: Role[] }) {
  return (
    <SimpleGrid
      component="ul"
      aria-label={label}
      cols={{ base: 1, xs: 2, md: 3, lg: 5 }}
      spacing="sm"
      verticalSpacing="sm"
      m={0}
      p={0}
    >
      {roles.map((role) => (
        <Paper key={role.id} component="li" display="block" withBorder p="sm">
          <Group gap={4} wrap="nowrap" align="flex-start">
            <Box flex={1} style={{ overflowWrap: 'anywhere' }}>
              <Text size="sm" fw={620}>
                <bdi>{role.name}</bdi>
              </Text>
              <Members role={role} />
            </Box>
            <RoleActions role={role} />
          </Group>
          <Text size="xs" mt={4} dir="auto" lineClamp={4}>
            {role.description}
          </Text>
        </Paper>
      ))}
    </SimpleGrid>
  );
}

function Members({ role }: { role: Role }) {
  const names = role.members.filter(({ active }) => active).map(({ name }) => name);
  return (
    <Text size="xs" c="dimmed" title={names.join(', ')}>
      {formatCount(names.length, 'active user')}
    </Text>
  );
}
