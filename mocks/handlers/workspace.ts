import { check, mayGive } from '../../src/access/index.ts';
import type { workspaceRoutes } from '../../src/api/contract/index.ts';
import { User } from '../models/index.ts';
import { demoTables } from '../seed/demo-tables.ts';
import { audit } from '../server/audit-log.ts';
import type { Handlers } from '../server/handler.ts';
import { enforce } from '../server/problems.ts';
import type { Tables } from '../storage/rows.ts';
import { ignoreFullStorage } from '../storage/storage-problems.ts';

const loadBackupFile = () => import('../backup/backup-file.ts');

const sizeOf = ({ datasets = [], users = [], roles = [] }: Partial<Tables>) => ({
  datasets: datasets.length,
  users: users.length,
  roles: roles.length,
});

export const workspaceHandlers: Handlers<typeof workspaceRoutes> = {
  backUp: {
    async inStages(_input, { transact, database }) {
      const { writeBackup } = await loadBackupFile();
      const tables = await transact(async (caller) => {
        enforce(check(caller, 'backUp'));
        return await database.readAll();
      });
      const file = await writeBackup(tables);
      // A full disk is when a backup matters most, so it does not wait on its entry.
      await transact((caller) => audit(caller, 'workspace.backed-up', null)).catch(
        ignoreFullStorage,
      );
      return file;
    },
  },

  restoreBackup: {
    async inStages({ file }, { transact, database }) {
      const { readBackup, refuseRepeatedKeys } = await loadBackupFile();
      const tables = await readBackup(file);
      await transact(async (caller) => {
        const before = sizeOf(await database.readAll());
        await database.replaceAll(tables).catch(refuseRepeatedKeys);
        // Restoring grants everyone in the backup what they hold there.
        const users = await User.where('active', true).with('roles.permissions').get();
        enforce(
          mayGive(
            caller,
            [...users].flatMap((user) => user.grants()),
          ),
        );
        await audit(caller, 'workspace.restored', null, { before, after: sizeOf(tables) });
      });
    },
  },

  resetWorkspace: {
    async inStages(_input, { transact, database }) {
      const tables = demoTables({ samples: true });
      await transact(async (caller) => {
        const before = sizeOf(await database.readAll());
        await database.replaceAll(tables);
        await audit(caller, 'workspace.reset', null, { before, after: sizeOf(tables) });
      });
    },
  },
};
