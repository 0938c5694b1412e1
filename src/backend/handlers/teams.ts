import { check, grantsOf } from '../../access/index.ts';
import type { Team as TeamReply, teamRoutes } from '../../api/contract/index.ts';
import { Team } from '../models/index.ts';
import { audit } from '../audit-log.ts';
import type { Handlers } from '../requests/handler.ts';
import { enforce, found, invalid, nextVersion } from '../problems.ts';
import { compareNames } from '../text.ts';
import { uniqueKey } from '../storage/rows.ts';

const membersOf = async (team: Team) => [
  ...(await team.users().withTrashed().with('roles.permissions').get()),
];

async function present(team: Team): Promise<TeamReply> {
  const members = await membersOf(team);
  const grants = grantsOf(members.flatMap((user) => user.heldRoles()));
  return {
    ...team.getAttributes(),
    memberCount: members.filter((user) => !user.trashed()).length,
    datasetCount: await team.datasets().count(),
    memberPermissions: grants.map(({ permission }) => permission),
  };
}

async function refuseTakenName(name: string, ownId?: string): Promise<void> {
  const teams = [...(await Team.all())];
  if (teams.some((team) => team.id !== ownId && uniqueKey(team.name) === uniqueKey(name))) {
    throw invalid('name', 'Another team has this name');
  }
}

export const teamHandlers: Handlers<typeof teamRoutes> = {
  async listTeams() {
    return Promise.all([...(await Team.all())].sort(compareNames).map(present));
  },

  async createTeam({ name }, caller) {
    await refuseTakenName(name);
    const team = await Team.create({ name, version: 1 });
    await audit(caller, 'team.created', team, { after: { name } });
    return present(team);
  },

  async renameTeam({ id, version, name }, caller) {
    const team = found(await Team.find(id), 'team');
    await refuseTakenName(name, id);
    const before = { name: team.name };
    await team.update({ name, version: nextVersion(team, version, 'team') });
    await audit(caller, 'team.updated', team, { before, after: { name } });
    return present(team);
  },

  async deleteTeam({ id }, caller) {
    const team = found(await Team.find(id), 'team');
    enforce(check(caller, 'deleteTeam', await present(team)));
    for (const user of await membersOf(team)) {
      await user.update({ teamId: null, version: user.version + 1 });
      await audit(caller, 'user.updated', user, {
        before: { team: team.name },
        after: { team: null },
      });
    }
    await team.delete();
    await audit(caller, 'team.deleted', team, { before: { name: team.name } });
  },
};
