import { Paper, Table, VisuallyHidden } from '@mantine/core';
import { IconPencil, IconPlus, IconTrash, IconUsersGroup } from '@tabler/icons-react';
import { useState } from 'react';
import { useCheck, useTeams, type Team } from '../../api/index.ts';
import { ActionMenu } from '../../ui/action-menu.tsx';
import { ActionButton } from '../../ui/action.tsx';
import { formatNumber } from '../../ui/format.ts';
import { Loaded } from '../../ui/loaded.tsx';
import { Page } from '../../ui/page.tsx';
import { EmptyState } from '../../ui/states.tsx';
import { RemoveTeamDialog, TeamDialog } from './team-dialogs.tsx';

export function TeamsPage() {
  const [adding, setAdding] = useState(false);
  const add = (
    <ActionButton
      verdict={useCheck()('users.manage')}
      leftSection={<IconPlus size={16} aria-hidden />}
      onClick={() => setAdding(true)}
    >
      New team
    </ActionButton>
  );
  return (
    <Page
      title="Teams"
      description="A team groups users and their datasets. It grants nothing."
      actions={add}
    >
      <Paper withBorder maw={720}>
        <Loaded query={useTeams()} what="the teams">
          {(teams) =>
            teams.length > 0 ? (
              <TeamTable teams={teams} />
            ) : (
              <EmptyState title="No teams yet" icon={IconUsersGroup} />
            )
          }
        </Loaded>
      </Paper>
      {adding && <TeamDialog onClose={() => setAdding(false)} />}
    </Page>
  );
}

function TeamTable({ teams }: { teams: Team[] }) {
  return (
    <Table aria-label="Teams" horizontalSpacing="md" verticalSpacing={8}>
      <Table.Thead>
        <Table.Tr>
          <Table.Th>Team</Table.Th>
          <Table.Th ta="right">Users</Table.Th>
          <Table.Th ta="right">Datasets</Table.Th>
          <Table.Th w={1}>
            <VisuallyHidden>Actions</VisuallyHidden>
          </Table.Th>
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {teams.map((team) => (
          <Table.Tr key={team.id}>
            <Table.Td fw={580} style={{ overflowWrap: 'anywhere' }}>
              <bdi>{team.name}</bdi>
            </Table.Td>
            <Table.Td ta="right">{formatNumber(team.memberCount)}</Table.Td>
            <Table.Td ta="right">{formatNumber(team.datasetCount)}</Table.Td>
            <Table.Td pl={0}>
              <TeamActions team={team} />
            </Table.Td>
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}

function TeamActions({ team }: { team: Team }) {
  const check = useCheck();
  const [dialog, setDialog] = useState<'rename' | 'remove'>();
  const close = () => setDialog(undefined);
  return (
    <>
      <ActionMenu
        of={team.name}
        actions={[
          {
            label: 'Rename',
            icon: IconPencil,
            verdict: check('users.manage'),
            onClick: () => setDialog('rename'),
          },
          {
            label: 'Remove',
            icon: IconTrash,
            verdict: check('deleteTeam', team),
            destructive: true,
            onClick: () => setDialog('remove'),
          },
        ]}
      />
      {dialog === 'rename' && <TeamDialog team={team} onClose={close} />}
      {dialog === 'remove' && <RemoveTeamDialog team={team} onClose={close} />}
    </>
  );
}
