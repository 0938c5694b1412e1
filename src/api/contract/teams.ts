import * as z from 'zod/mini';
import { byId, count, id, name, permission, version } from './fields.ts';
import { noInput, noReply, route } from './route.ts';
import { SEE_USERS } from './users.ts';

const team = z.object({
  id,
  version,
  name: z.string(),
  memberCount: count,
  datasetCount: count,
  /** What its members hold between them, those in the trash too. A team itself grants nothing. */
  memberPermissions: z.array(permission),
});

export const teamRoutes = {
  listTeams: route('GET /teams', { needs: SEE_USERS, input: noInput, reply: z.array(team) }),
  createTeam: route('POST /teams', {
    needs: 'users.manage',
    input: z.object({ name }),
    reply: team,
    status: 201,
  }),
  renameTeam: route('PATCH /teams/:id', {
    needs: 'users.manage',
    input: z.object({ id, version, name }),
    reply: team,
  }),
  deleteTeam: route('DELETE /teams/:id', { needs: 'users.manage', input: byId, reply: noReply }),
};

export type Team = z.output<typeof team>;
