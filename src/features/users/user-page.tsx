import { Group } from '@mantine/core';
import { useParams } from '@tanstack/react-router';
import { useUser, useUserAccess } from '../../api/index.ts';
import { Loaded } from '../../ui/loaded.tsx';
import { Page } from '../../ui/page.tsx';
import { Assignments } from './assignments.tsx';
import { EffectivePermissions } from './effective-permissions.tsx';
import { LinkButton } from './link-button.tsx';
import { UserActions } from './user-actions.tsx';
import { UserStatus } from './user-status.tsx';

export function UserPage() {
  const { userId } = useParams({ from: '/users/$userId' });
  const access = useUserAccess(userId);
  return (
    <Loaded query={useUser(userId)} what="the user">
      {(user) => (
        <Page
          title={user.name}
          description={
            <Group gap="xs">
              <bdi>{user.email}</bdi>·<bdi>{user.team?.name ?? 'No team'}</bdi>
              <UserStatus user={user} />
            </Group>
          }
          actions={
            <>
              <LinkButton user={user} />
              <UserActions user={user} variant="default" size="input-sm" />
            </>
          }
        >
          <Assignments user={user} />
          <EffectivePermissions access={access} />
        </Page>
      )}
    </Loaded>
  );
}
