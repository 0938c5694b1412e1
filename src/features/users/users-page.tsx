import { Group, Paper, SegmentedControl, TextInput } from '@mantine/core';
import { IconPlus, IconSearch, IconUsers } from '@tabler/icons-react';
import { useNavigate } from '@tanstack/react-router';
import { useState } from 'react';
import { useCheck, useUsers } from '../../api/index.ts';
import { ActionButton } from '../../ui/action.tsx';
import { Loaded } from '../../ui/loaded.tsx';
import { Page } from '../../ui/page.tsx';
import { EmptyState } from '../../ui/states.tsx';
import { useDraft } from '../../ui/use-draft.ts';
import { useUrlParams } from '../../ui/use-url-params.ts';
import { NewUserDialog } from './user-dialogs.tsx';
import { UserTable } from './user-table.tsx';

export function UsersPage() {
  const params = useUrlParams<'q' | 'show'>();
  const trashed = params.get('show') === 'trash';
  const search = params.get('q');
  const [draft, type] = useDraft(search, (q) => params.set({ q }, { replace: true }));
  const users = useUsers({ search, trashed });
  const [adding, setAdding] = useState(false);
  const navigate = useNavigate();

  const add = (
    <ActionButton
      verdict={useCheck()('users.manage')}
      leftSection={<IconPlus size={16} aria-hidden />}
      onClick={() => setAdding(true)}
    >
      New user
    </ActionButton>
  );

  return (
    <Page title="Users" description="Open a user to see what they may do, and why." actions={add}>
      <Group gap="xs">
        <TextInput
          type="search"
          flex="1 1 12rem"
          maw={360}
          aria-label="Search the users"
          placeholder="Name, address, team or role"
          leftSection={<IconSearch size={16} aria-hidden />}
          value={draft}
          onChange={(event) => type(event.currentTarget.value)}
        />
        <SegmentedControl
          aria-label="Which users"
          data={[
            { value: '', label: 'Current' },
            { value: 'trash', label: 'In the trash' },
          ]}
          value={trashed ? 'trash' : ''}
          onChange={(show) => params.set({ show })}
        />
      </Group>
      <Paper withBorder>
        <Loaded query={users} what="the users">
          {(found) =>
            found.length > 0 ? (
              <UserTable users={found} />
            ) : (
              <EmptyState
                title={search ? 'No user matches' : 'No users are in the trash'}
                icon={IconUsers}
              />
            )
          }
        </Loaded>
      </Paper>
      {adding && (
        <NewUserDialog
          onCreated={({ id }) => navigate({ to: '/users/$userId', params: { userId: id } })}
          onClose={() => setAdding(false)}
        />
      )}
    </Page>
  );
}
