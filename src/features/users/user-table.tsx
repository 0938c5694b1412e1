import { Anchor, Badge, Group, Table, Text, VisuallyHidden } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import { useOwnZone, type User } from '../../api/index.ts';
import { formatMoment } from '../../ui/format.ts';
import { UserActions } from './user-actions.tsx';
import { UserStatus } from './user-status.tsx';

export function UserTable({ users }: { users: User[] }) {
  return (
    <Table
      aria-label="Users"
      horizontalSpacing="sm"
      verticalSpacing={8}
      style={{ overflowWrap: 'anywhere' }}
    >
      <Table.Thead>
        <Table.Tr>
          <Table.Th>User</Table.Th>
          <Table.Th visibleFrom="sm">Team</Table.Th>
          <Table.Th>Roles</Table.Th>
          <Table.Th w={1}>
            <VisuallyHidden>Actions</VisuallyHidden>
          </Table.Th>
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {users.map((user) => (
          <Table.Tr key={user.id}>
            <Table.Td>
              <Group gap="0 8px">
                <Anchor
                  inherit
                  fw={580}
                  renderRoot={(props) => (
                    <Link {...props} to="/users/$userId" params={{ userId: user.id }} />
                  )}
                >
                  <bdi>{user.name}</bdi>
                </Anchor>
                <UserStatus user={user} />
              </Group>
              <Text size="xs" c="dimmed" maw="40vw" truncate>
                <bdi>{user.email}</bdi>
              </Text>
            </Table.Td>
            <Table.Td visibleFrom="sm">
              <bdi>{user.team?.name ?? '–'}</bdi>
            </Table.Td>
            <Table.Td>
              <RoleBadges roles={user.roles} />
            </Table.Td>
            <Table.Td pl={0}>
              <UserActions user={user} />
            </Table.Td>
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}

function RoleBadges({ roles }: Pick<User, 'roles'>) {
  const zone = useOwnZone();
  if (roles.length === 0) return 'No role';
  return (
    <Group gap={4}>
      {roles.map(({ id, name, expiresAt, expired }) => (
        <Badge
          key={id}
          maw="min(16rem, 34vw)"
          color={expired ? 'gray' : undefined}
          title={expiresAt ? `Until ${formatMoment(expiresAt, zone)}` : undefined}
        >
          <bdi>{name}</bdi>
          {expiresAt && (expired ? ', expired' : ', temporary')}
        </Badge>
      ))}
    </Group>
  );
}
