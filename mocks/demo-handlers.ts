import { check } from '../src/access/index.ts';
import type { routes } from '../src/api/contract/index.ts';
import { audit } from '../src/backend/audit-log.ts';
import { handlers } from '../src/backend/handlers/index.ts';
import { User } from '../src/backend/models/index.ts';
import {
  enforce,
  found,
  ignoreFullStorage,
  invalid,
  ProblemError,
} from '../src/backend/problems.ts';
import { currentRoles } from '../src/backend/requests/callers.ts';
import type { Handlers } from '../src/backend/requests/handler.ts';
import { replaceTables, sizeOf } from '../src/backend/storage/tables.ts';
import { demoTables } from './seed/demo-tables.ts';
import { withSamples } from './seed/with-samples.ts';

/**
 * The sign-in is a demo, so a token only names its user. Signing in therefore writes nothing, and
 * works on a full disk, when someone has to get in to make room.
 */
const TOKEN_PREFIX = 'demo.';

export const userIdOf = (token: string) =>
  token.startsWith(TOKEN_PREFIX) ? token.slice(TOKEN_PREFIX.length) : null;

const loadSamples = () => import('./seed/samples/index.ts');

/** The shared handlers, with the demo's accounts and samples. */
export const demoHandlers: Partial<Handlers<typeof routes>> = {
  ...handlers,
  listDatasets: withSamples(handlers.listDatasets),
  getLibraryPage: withSamples(handlers.getLibraryPage),
  getDatasetFacets: withSamples(handlers.getDatasetFacets),
  getDataset: withSamples(handlers.getDataset),
  getDatasetContents: withSamples(handlers.getDatasetContents),
  listViews: withSamples(handlers.listViews),
  listAreaSets: withSamples(handlers.listAreaSets),

  async listAccounts() {
    const users = await User.where('active', true).with('roles').orderBy('createdAt').get();
    return [...users].map((user) => ({ id: user.id, name: user.name, roles: currentRoles(user) }));
  },

  signIn: {
    async inStages({ userId }, { transact }) {
      if (userId === undefined) throw invalid('userId', 'Choose an account');
      const user = await transact(async () => await User.withTrashed().find(userId));
      if (user?.isPresent()) return { token: TOKEN_PREFIX + userId };
      const reason = 'This account has been deactivated or deleted.';
      if (user)
        await transact(() => audit(user, 'session.refused', null, { reason })).catch(
          ignoreFullStorage,
        );
      throw new ProblemError('unauthenticated', reason);
    },
  },

  // A demo token is stored nowhere, so there is nothing to revoke.
  signOut: () => Promise.resolve(undefined),

  listSamples: { inStages: async () => (await loadSamples()).SAMPLES },

  getSample: {
    async inStages({ fileName }, { transact }) {
      await transact((caller) => Promise.resolve(check(caller, 'downloadSample')).then(enforce));
      const { sampleText } = await loadSamples();
      return new Blob([found(sampleText(fileName), 'sample')], { type: 'application/json' });
    },
  },

  resetWorkspace: {
    async inStages(_input, { transact, host }) {
      const { store } = host.database;
      await transact(async (caller) => {
        const before = await sizeOf(store);
        await replaceTables(store, demoTables({ samples: true }));
        await audit(caller, 'workspace.reset', null, { before, after: await sizeOf(store) });
      });
    },
  },
};
