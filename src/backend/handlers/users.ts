import { check } from '../../access/index.ts';
import type { userRoutes } from '../../api/contract/index.ts';
import { Comment, Team, User } from '../models/index.ts';
import { assignRoles } from '../people/assign-roles.ts';
import { explainAccess } from '../people/explain-access.ts';
import { handOverDatasets } from '../people/hand-over.ts';
import {
  findTrashedUser,
  findUser,
  loadUserPresenter,
  presentUser,
  usersInDetail,
  userSnapshot,
} from '../people/present-user.ts';
import { audit, INTO_TRASH, OUT_OF_TRASH } from '../audit-log.ts';
import type { Handlers } from '../requests/handler.ts';
import { enforce, found, invalid, nextVersion } from '../problems.ts';
import { matchesSearch } from '../text.ts';
import { uniqueKey } from '../storage/rows.ts';

async function freeEmailKey(email: string, ownId?: string): Promise<string> {
  const emailKey = uniqueKey(email);
  const other = await User.withTrashed().where('emailKey', emailKey).first();
  if (!other || other.id === ownId) return emailKey;
  throw invalid(
    'email',
    `${other.trashed() ? 'A user in the trash' : 'Another user'} has this address`,
  );
}

async function refuseUnknownTeam(teamId: string | null | undefined): Promise<void> {
  if (teamId && !(await Team.find(teamId))) throw invalid('teamId', 'Choose a team that exists');
}

export const userHandlers: Handlers<typeof userRoutes> = {
  async listUsers({ search, trashed }) {
    const query = usersInDetail().orderBy('createdAt');
    const users = await (trashed ? query.onlyTrashed() : query).get();
    return [...users]
      .map(await loadUserPresenter())
      .filter(({ name, email, team, roles }) =>
        matchesSearch(search, [name, email, team?.name ?? '', ...roles.map((role) => role.name)]),
      );
  },

  async getUser({ id }) {
    return await presentUser(found(await usersInDetail().withTrashed().find(id), 'user'));
  },

  getUserAccess: ({ id }) => explainAccess(id),

  getMyAccess: (_input, caller) => explainAccess(caller.id),

  async createUser({ name, email, teamId = null, roles = [] }, caller) {
    const emailKey = await freeEmailKey(email);
    await refuseUnknownTeam(teamId);
    const user = await User.create({
      name,
      email,
      emailKey,
      teamId,
      active: true,
      version: 1,
      deletedAt: null,
    });
    await audit(caller, 'user.created', user, { after: userSnapshot(await user.load('team')) });
    await assignRoles(caller, user, roles);
    return await presentUser(await findUser(user.id));
  },

  async updateUser({ id, version: read, roles, ...changes }, caller) {
    const user = await findUser(id);
    enforce(check(caller, 'editUser', { grants: user.grants() }));
    const version = nextVersion(user, read, 'user');
    const emailKey = await freeEmailKey(changes.email ?? user.email, id);
    await refuseUnknownTeam(changes.teamId);

    const before = userSnapshot(user);
    await user.update({ ...changes, emailKey, version });
    await audit(caller, 'user.updated', user, {
      before,
      after: userSnapshot(await user.load('team')),
    });
    if (roles) await assignRoles(caller, user, roles);

    const updated = await presentUser(await findUser(id));
    if (updated.active && !before.active) enforce(check(caller, 'reinstateUser', updated));
    return updated;
  },

  async trashUser({ id }, caller) {
    const user = await findUser(id);
    enforce(check(caller, 'editUser', { grants: user.grants() }));
    await user.delete();
    await audit(caller, 'user.trashed', user, INTO_TRASH);
  },

  async restoreUser({ id }, caller) {
    const user = await findTrashedUser(id);
    enforce(check(caller, 'reinstateUser', { grants: user.grants() }));
    await user.restore();
    await audit(caller, 'user.restored', user, OUT_OF_TRASH);
    return await presentUser(user);
  },

  async purgeUser({ id, heirId }, caller) {
    const user = await findTrashedUser(id);
    enforce(check(caller, 'editUser', { grants: user.grants() }));
    await handOverDatasets(caller, user, heirId);
    for (const comment of await Comment.where('authorId', id).get())
      await comment.author().dissociate();
    await user.preferences().delete();
    const roles = [...user.related('roles').pluck('name')];
    await audit(caller, 'user.purged', user, { before: { ...userSnapshot(user), roles } });
    await user.forceDelete();
  },
};
