import { isDeepStrictEqual } from 'node:util';
import { ConfigurationError } from '../errors.ts';
import type { SchemaVersion, Store, TableSchema } from '../store.ts';
import { decodeRow } from './row-json.ts';
import { createTableSql, parseTable, ROW_COLUMN, SCHEMA_TABLE } from './schema.ts';
import { quote, type SqliteConnection } from './sqlite-connection.ts';

/** Where a table's rows wait while it is rebuilt. */
const OLD_ROWS = '_old_rows';
const ROWS_PER_COPY = 1000;

/** The tables that the store offers. They follow the migration, so each upgrade sees its own. */
export type Schema = Map<string, TableSchema>;

/** Brings a database to the last of the versions. It must run inside a transaction that writes. */
export async function migrate(
  store: Store,
  schema: Schema,
  db: SqliteConnection,
  versions: readonly SchemaVersion[],
): Promise<void> {
  const latest = checkVersions(versions);
  const current = db.column<number>('PRAGMA user_version')[0]!;
  if (current > latest) {
    throw new ConfigurationError(
      `The database "${store.name}" is at version ${current}, but this program only knows up to ${latest}.`,
    );
  }
  db.exec(`CREATE TABLE IF NOT EXISTS ${SCHEMA_TABLE}
    (name TEXT PRIMARY KEY, definition TEXT NOT NULL, lastKey NOT NULL DEFAULT 0)`);
  for (const json of db.column<string>(
    `SELECT json_array(name, definition) FROM ${SCHEMA_TABLE}`,
  )) {
    const [name, definition] = JSON.parse(json) as [string, string];
    schema.set(name, parseTable(name, definition));
  }

  for (const { version, stores, upgrade } of versions) {
    if (version <= current) continue;
    const changes = Object.entries(stores);
    for (const [name, definition] of changes) {
      if (definition !== null) await defineTable(store, schema, db, name, definition);
    }
    if (current > 0) await upgrade?.(store);
    // Tables are dropped last, so that the upgrade can still read them.
    for (const [name, definition] of changes) if (definition === null) dropTable(schema, db, name);
    db.exec(`PRAGMA user_version = ${version}`);
  }
  checkUnchanged(store, schema, versions);
}

/** Returns the last version. */
function checkVersions(versions: readonly SchemaVersion[]): number {
  const numbers = Array.isArray(versions)
    ? versions.map(({ version }: SchemaVersion) => version)
    : [];
  const rises = (version: number, i: number) =>
    Number.isInteger(version) && version > (numbers[i - 1] ?? 0) && version < 2 ** 31;
  if (numbers.length > 0 && numbers.every(rises)) return numbers.at(-1)!;
  throw new ConfigurationError(
    'A schema is a list of { version, stores }, with versions that are rising whole numbers from 1.',
  );
}

async function defineTable(
  store: Store,
  schema: Schema,
  db: SqliteConnection,
  name: string,
  definition: string,
): Promise<void> {
  const [before, after] = [schema.get(name), parseTable(name, definition)];
  if (isDeepStrictEqual(before, after)) return;
  if (before && !isDeepStrictEqual(before, { ...after, indexes: before.indexes })) {
    throw new ConfigurationError(`The key of the table "${name}" cannot be changed.`);
  }
  schema.set(name, after);
  db.run(
    `INSERT INTO ${SCHEMA_TABLE} (name, definition) VALUES (?, ?)
     ON CONFLICT DO UPDATE SET definition = excluded.definition`,
    [name, definition],
  );
  if (before) await rebuildTable(store, db, after);
  else db.exec(createTableSql(after));
}

/** The columns of new indexes are worked out from the rows, so each row is stored afresh. */
async function rebuildTable(store: Store, db: SqliteConnection, table: TableSchema): Promise<void> {
  const { name } = table;
  db.exec(`CREATE TABLE ${OLD_ROWS} AS SELECT ${ROW_COLUMN} FROM ${quote(name)};
    DROP TABLE ${quote(name)}; ${createTableSql(table)}`);
  const nextRows = `SELECT ${ROW_COLUMN} FROM ${OLD_ROWS} WHERE rowid > ? LIMIT ${ROWS_PER_COPY}`;
  for (let copied = 0; ; copied += ROWS_PER_COPY) {
    const rows = db.column<string>(nextRows, [copied]).map(decodeRow);
    if (rows.length === 0) break;
    await store.table(name).insert(rows);
  }
  db.exec(`DROP TABLE ${OLD_ROWS}`);
}

function dropTable(schema: Schema, db: SqliteConnection, name: string): void {
  if (!schema.delete(name)) return;
  db.exec(`DROP TABLE ${quote(name)}`);
  db.run(`DELETE FROM ${SCHEMA_TABLE} WHERE name = ?`, [name]);
}

/** A version that was edited after it had been applied would otherwise be passed by in silence. */
function checkUnchanged(store: Store, schema: Schema, versions: readonly SchemaVersion[]): void {
  for (const [name, definition] of new Map(
    versions.flatMap(({ stores }) => Object.entries(stores)),
  )) {
    const wanted = definition === null ? undefined : parseTable(name, definition);
    if (isDeepStrictEqual(schema.get(name), wanted)) continue;
    throw new ConfigurationError(
      `The table "${name}" in "${store.name}" differs from the schema. Put the change in a new version.`,
    );
  }
}
