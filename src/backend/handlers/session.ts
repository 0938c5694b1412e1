import { buildRules } from '../../access/index.ts';
import { isKnownZone } from '../../analysis/engine/time/calendar.ts';
import type { Preferences, sessionRoutes } from '../../api/contract/index.ts';
import { User } from '../models/index.ts';
import { refuseUnknownZone } from '../problems.ts';
import type { Handlers } from '../requests/handler.ts';

const DEFAULT_PREFERENCES: Preferences = { theme: 'auto', timeZone: null };

export const sessionHandlers: Handlers<Pick<typeof sessionRoutes, 'getMe' | 'updatePreferences'>> =
  {
    async getMe(_input, { id, roles, grants }) {
      const permissions = grants.map(({ permission }) => permission);
      const user = await User.with('team', 'preferences').findOrFail(id);
      const { theme, timeZone } = user.related('preferences') ?? DEFAULT_PREFERENCES;
      return {
        user: { ...user.getAttributes(), team: user.related('team') },
        roles,
        permissions,
        grants: [...grants],
        rules: buildRules(id, permissions),
        preferences: { theme, timeZone: isKnownZone(timeZone) ? timeZone : null },
      };
    },

    async updatePreferences(changes, caller) {
      refuseUnknownZone('timeZone', changes.timeZone);
      const user = await User.with('preferences').findOrFail(caller.id);
      const stored = user.related('preferences');
      if (stored) return await stored.update(changes);
      return await user.preferences().create({ ...DEFAULT_PREFERENCES, ...changes });
    },
  };
