import type { SchemaVersion, Store } from '../../relations/index.ts';
import type { TableName, Tables } from './rows.ts';

/** The key and the indexes of each table, for IndexedDB and SQLite alike. */
export const INDEXES = {
  meta: 'key',
  teams: 'id',
  users: 'id, &emailKey, teamId',
  preferences: 'id, &userId',
  roles: 'id, &nameKey',
  permissions: 'id',
  role_user: '[userId+roleId], roleId',
  permission_role: '[roleId+permissionId], permissionId',
  datasets: 'id, ownerId',
  contents: 'id, &datasetId',
  segments: 'id, datasetId',
  segment_parts: 'id',
  reporter_lists: 'id, datasetId',
  additions: 'id, datasetId',
  views: 'id, datasetId',
  area_sets: 'id, datasetId',
  area_shapes: 'id, &areaSetId',
  descriptions: 'id, &[describableType+describableId]',
  comments: 'id, authorId, [commentableType+commentableId]',
  tags: 'id, &name',
  taggables: '[taggableType+taggableId+tagId], tagId',
  audit: '++id, at, actor.id, [action+at], [actor.id+at], [actor.id+action+at]',
} satisfies SchemaVersion['stores'] & Record<TableName, string>;

const TABLE_NAMES = Object.keys(INDEXES) as TableName[];

export async function readTables(store: Store): Promise<Tables> {
  const tables = await Promise.all(
    TABLE_NAMES.map(async (name) => [name, await store.table(name).read()]),
  );
  return Object.fromEntries(tables) as Tables;
}

export async function replaceTables(store: Store, tables: Partial<Tables>): Promise<void> {
  for (const name of TABLE_NAMES) {
    await store.table(name).clear();
    await store.table(name).insert(tables[name] ?? []);
  }
}

/** What the audit log says of a workspace that is replaced. */
export const sizeOf = async (store: Store) => ({
  datasets: await store.table('datasets').count(),
  users: await store.table('users').count(),
  roles: await store.table('roles').count(),
});
