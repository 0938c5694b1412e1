import { Dexie, type Table, type Transaction } from 'dexie';
import { ConfigurationError } from './errors.ts';
import type { ModelClass, Row } from './types.ts';

export type Store = Table<Row>;

interface Connection {
  readonly db: Dexie;
  readonly models: ReadonlyMap<string, ModelClass>;
}

/** The connections of model classes, and of the transactions that this library opens. */
const connections = new WeakMap<object, Connection>();
let latest: Connection | undefined;

/**
 * Binds models to a database. Calling it again moves them to another one.
 *
 * @example connect(db, [User, Role]);
 */
export function connect(db: Dexie, models: readonly ModelClass[]): void {
  const byName = new Map<string, ModelClass>();
  for (const model of models) {
    checkDeclared(model);
    const namesake = byName.get(model.modelName) ?? model;
    if (namesake.table !== model.table) {
      throw new ConfigurationError(`Two models have the modelName "${model.modelName}".`);
    }
    byName.set(model.modelName, namesake);
  }
  latest = { db, models: byName };
  for (const model of models) connections.set(model, latest);
}

/** Makes a class use whichever database another one uses. */
export function shareConnection(follower: ModelClass, leader: ModelClass): void {
  connections.set(follower, connectionOf(leader));
}

/** Keeps the work of a transaction on its database, even if `connect` is called meanwhile. */
export function pinConnection(transaction: Transaction, connection: Connection): void {
  connections.set(transaction, connection);
}

/** A model that no `connect` has listed uses the database that was connected last. */
export function connectionOf(model: ModelClass): Connection {
  const connection = connections.get(Dexie.currentTransaction) ?? connections.get(model) ?? latest;
  if (connection) return connection;
  throw new ConfigurationError(`Call connect(db, models) before using ${model.modelName}.`);
}

export function storeOf(model: ModelClass): Store {
  const { table } = checkDeclared(model);
  const { db } = connectionOf(model);
  if (!db.tables.some(({ name }) => name === table)) {
    throw new ConfigurationError(`The database "${db.name}" has no table "${table}".`);
  }
  const store = db.table<Row>(table);
  if (!store.schema.primKey.keyPath) {
    throw new ConfigurationError(`The table "${table}" needs a named key, such as "++id".`);
  }
  return store;
}

/** The column that holds a model's key. */
export function keyColumnOf(model: ModelClass): string {
  const { keyPath } = storeOf(model).schema.primKey;
  return typeof keyPath === 'string' ? keyPath : 'id';
}

export function modelNamed(modelName: string, neighbour: ModelClass): ModelClass {
  const model = connectionOf(neighbour).models.get(modelName);
  if (model) return model;
  throw new ConfigurationError(`No model named "${modelName}" was given to connect().`);
}

function checkDeclared(model: ModelClass): ModelClass {
  if (model.modelName && model.table) return model;
  const missing = model.modelName ? 'table' : 'modelName';
  throw new ConfigurationError(`The model class ${model.name} needs a static ${missing}.`);
}
