export { openSqlite, type SqliteStore } from './sqlite-store.ts';
