import { ConfigurationError, noNamedKey } from '../errors.ts';
import type { Index, TableSchema } from '../store.ts';
import { quote } from './sqlite-connection.ts';

/** The column that holds the whole row. Every other column is there for an index. */
export const ROW_COLUMN = '_json';

/** The table that holds each table's definition, and the last key that it counted. */
export const SCHEMA_TABLE = '_schema';

const INDEX = /^(\+\+|&?\*?)(?:([^\s[\]+&*]+)|\[([^\s[\]+]+(?:\+[^\s[\]+]+)+)\])$/;

/** Reads a definition in Dexie's notation, such as `'++id, &email, [teamId+name]'`. */
export function parseTable(name: string, definition: string): TableSchema {
  const [first = '', ...others] = definition.split(',').map((part) => part.trim());
  if (first === '' || first === '++') throw noNamedKey(name);

  const parse = (part: string) => {
    const [, marks, single, compound] = INDEX.exec(part) ?? [];
    if (marks === undefined || marks === '&*' || (marks === '++' && (part !== first || compound))) {
      throw new ConfigurationError(`The table "${name}" cannot have the index "${part}".`);
    }
    return { marks, columns: single ? [single] : compound!.split('+') };
  };
  const key = parse(first);
  return {
    name,
    key: { columns: key.columns, unique: true },
    autoIncrement: key.marks === '++',
    indexes: others
      .filter(Boolean)
      .map(parse)
      // Queries never use a multi-entry index, so there is no need to keep one.
      .filter(({ marks }) => marks !== '*')
      .map(({ marks, columns }) => ({ columns, unique: marks === '&' })),
  };
}

export function indexedColumnsOf({ key, indexes }: TableSchema): string[] {
  return [...new Set([key, ...indexes].flatMap(({ columns }) => columns))];
}

/** The columns that put an index's rows in order: its own, and the key's where those can tie. */
export function sortColumnsOf({ key }: TableSchema, { columns, unique }: Index): string[] {
  return [...new Set([...columns, ...(unique ? [] : key.columns)])];
}

export function indexNameOf({ name }: TableSchema, { columns }: Index): string {
  return quote(`${name}(${columns.join()})`);
}

/** The columns have no declared type, so that SQLite converts no value. */
export function createTableSql(table: TableSchema): string {
  const name = quote(table.name);
  const columns = [...indexedColumnsOf(table).map(quote), `${ROW_COLUMN} TEXT NOT NULL`];
  const indexes = [table.key, ...table.indexes].map(
    (index) =>
      `CREATE ${index.unique ? 'UNIQUE ' : ''}INDEX IF NOT EXISTS ${indexNameOf(table, index)}
       ON ${name} (${sortColumnsOf(table, index).map(quote).join()})`,
  );
  return [`CREATE TABLE ${name} (${columns.join()})`, ...indexes].join(';');
}
