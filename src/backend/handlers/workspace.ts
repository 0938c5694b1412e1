import { check, mayGive } from '../../access/index.ts';
import type { workspaceRoutes } from '../../api/contract/index.ts';
import { audit } from '../audit-log.ts';
import { activeUsers, recoverWorkspacePermission } from '../people/lock-out.ts';
import { enforce, ignoreFullStorage } from '../problems.ts';
import type { Handlers } from '../requests/handler.ts';
import { TABLES_WITH_PARTS, type Tables } from '../storage/rows.ts';
import { readTables, replaceTables, sizeOf } from '../storage/tables.ts';

const loadBackupFile = () => import('../backup/backup-file.ts');

const partsIn = (tables: Tables) =>
  TABLES_WITH_PARTS.flatMap((name) =>
    tables[name].map(({ stored }): Partial<Record<string, Blob>> => stored),
  );

export const workspaceHandlers: Handlers<
  Pick<typeof workspaceRoutes, 'getHealth' | 'backUp' | 'restoreBackup'>
> = {
  getHealth: () => Promise.resolve({ status: 'ok' }),

  backUp: {
    async inStages(_input, { transact, host }) {
      const { writeBackup } = await loadBackupFile();
      const tables = await transact(async (caller) => {
        enforce(check(caller, 'backUp'));
        return await readTables(host.database.store);
      });
      for (const stored of partsIn(tables)) {
        for (const [name, part] of Object.entries(stored))
          if (part) stored[name] = await host.openPart(part);
      }
      const file = await writeBackup(tables);
      // A full disk is when a backup matters most, so it does not wait on its entry.
      await transact((caller) => audit(caller, 'workspace.backed-up', null)).catch(
        ignoreFullStorage,
      );
      return file;
    },
  },

  restoreBackup: {
    async inStages({ file }, { transact, host }) {
      const { readBackup, refuseRepeatedKeys } = await loadBackupFile();
      const tables = await readBackup(file);
      for (const stored of partsIn(tables)) Object.assign(stored, await host.keepParts(stored));
      await transact(async (caller) => {
        const { store } = host.database;
        const before = await sizeOf(store);
        await host.beforeRestore?.(tables, caller);
        await replaceTables(store, tables).catch(refuseRepeatedKeys);
        await recoverWorkspacePermission();
        // Restoring grants everyone in the backup what they hold there.
        enforce(
          mayGive(
            caller,
            (await activeUsers()).flatMap((user) => user.grants()),
          ),
        );
        await audit(caller, 'workspace.restored', null, { before, after: await sizeOf(store) });
      });
    },
  },
};
