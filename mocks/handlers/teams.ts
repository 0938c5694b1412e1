import type { Team as TeamReply, teamRoutes } from '../../src/api/contract/index.ts';
import { Team } from '../models/index.ts';
import { audit } from '../server/audit-log.ts';
import type { Handlers } from '../server/handler.ts';
import { found, invalid, nextVersion } from '../server/problems.ts';
import { compareNames } from '../server/text.ts';
import { uniqueKey } from '../storage/rows.ts';

const DETAILS = ['users', 'datasets'] as const;

function present(team: Team): TeamReply {
  return {
    ...team.getAttributes(),
    memberCount: team.related('users').count(),
    datasetCount: team.related('datasets').count(),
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
    return [...(await Team.with(...DETAILS).get())].map(present).sort(compareNames);
  },

  async createTeam({ name }, caller) {
    await refuseTakenName(name);
    const team = await Team.create({ name, version: 1 });
    await audit(caller, 'team.created', team, { after: { name } });
    return present(await team.load(...DETAILS));
  },

  async renameTeam({ id, version, name }, caller) {
    const team = found(await Team.with(...DETAILS).find(id), 'team');
    await refuseTakenName(name, id);
    const before = { name: team.name };
    await team.update({ name, version: nextVersion(team, version, 'team') });
    await audit(caller, 'team.updated', team, { before, after: { name } });
    return present(team);
  },

  async deleteTeam({ id }, caller) {
    const team = found(await Team.find(id), 'team');
    for (const user of await team.users().withTrashed().get()) {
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
