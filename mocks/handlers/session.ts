import { isKnownZone } from '../../src/analysis/time-zone.ts';
import type { Preferences, sessionRoutes } from '../../src/api/contract/index.ts';
import { User } from '../models/index.ts';
import { currentRoles } from '../server/callers.ts';
import type { Handlers } from '../server/handler.ts';
import { invalid, ProblemError } from '../server/problems.ts';
import { tokenFor } from '../server/tokens.ts';

const DEFAULT_PREFERENCES: Preferences = { theme: 'auto', timeZone: null };

export const sessionHandlers: Handlers<typeof sessionRoutes> = {
  async listAccounts() {
    const users = await User.where('active', true).with('roles').orderBy('createdAt').get();
    return [...users].map((user) => ({ id: user.id, name: user.name, roles: currentRoles(user) }));
  },

  async signIn({ userId }) {
    if ((await User.find(userId))?.isPresent()) return { token: tokenFor(userId) };
    throw new ProblemError('unauthenticated', 'This account has been deactivated or deleted.');
  },

  // A demo token is stored nowhere, so there is nothing to revoke.
  signOut: () => Promise.resolve(undefined),

  async getMe(_input, { id, roles, grants, rules }) {
    const user = await User.with('team', 'preferences').findOrFail(id);
    const { theme, timeZone } = user.related('preferences') ?? DEFAULT_PREFERENCES;
    return {
      user: { ...user.getAttributes(), team: user.related('team') },
      roles,
      permissions: grants.map(({ permission }) => permission),
      grants: [...grants],
      rules,
      preferences: { theme, timeZone: isKnownZone(timeZone) ? timeZone : null },
    };
  },

  async updatePreferences(changes, caller) {
    if (typeof changes.timeZone === 'string' && !isKnownZone(changes.timeZone)) {
      throw invalid('timeZone', 'Choose a known time zone');
    }
    const user = await User.with('preferences').findOrFail(caller.id);
    const stored = user.related('preferences');
    if (stored) return await stored.update(changes);
    return await user.preferences().create({ ...DEFAULT_PREFERENCES, ...changes });
  },
};
