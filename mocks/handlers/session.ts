import type { Preferences, sessionRoutes } from '../../src/api/contract/index.ts';
import { User } from '../models/index.ts';
import { currentRoles } from '../server/callers.ts';
import type { Handlers } from '../server/handler.ts';
import { ProblemError } from '../server/problems.ts';
import { tokenFor } from '../server/tokens.ts';

const DEFAULT_PREFERENCES: Preferences = { theme: 'auto', timeZone: null };

const personOf = (user: User) => ({ ...user.getAttributes(), team: user.related('team') });

export const sessionHandlers: Handlers<typeof sessionRoutes> = {
  async listAccounts() {
    const users = await User.where('active', true).with('team', 'roles').orderBy('createdAt').get();
    return [...users].map((user) => ({ ...personOf(user), roles: currentRoles(user) }));
  },

  async signIn({ userId }) {
    if ((await User.find(userId))?.isPresent()) return { token: tokenFor(userId) };
    throw new ProblemError('unauthenticated', 'This account has been deactivated or deleted.');
  },

  // A demo token is stored nowhere, so there is nothing to revoke.
  signOut: () => Promise.resolve(undefined),

  async getMe(_input, { id, roles, grants, rules }) {
    const user = await User.with('team', 'preferences').findOrFail(id);
    return {
      user: personOf(user),
      roles,
      permissions: grants.map(({ permission }) => permission),
      grants: [...grants],
      rules,
      preferences: user.related('preferences') ?? DEFAULT_PREFERENCES,
    };
  },

  async updatePreferences(changes, caller) {
    const user = await User.with('preferences').findOrFail(caller.id);
    const stored = user.related('preferences');
    if (stored) return await stored.update(changes);
    return await user.preferences().create({ ...DEFAULT_PREFERENCES, ...changes });
  },
};
