import type { Dexie } from 'dexie';
import { castsOf } from './casts.ts';
import { DexieStore } from './dexie/dexie-store.ts';
import { ConfigurationError } from './errors.ts';
import type { Store, Table, Transaction } from './store.ts';
import type { ModelClass } from './types.ts';

interface Connection {
  readonly store: Store;
  readonly models: ReadonlyMap<string, ModelClass>;
}

/** The connections of model classes, and of the transactions that their calls open. */
const connections = new WeakMap<object, Connection>();
let latest: Connection | undefined;
/** For each kind of store that has been connected, how to find the running transaction. */
const transactionFinders = new Set<Store['currentTransaction']>();

/**
 * Binds models to a Dexie database or to another store, and returns it as a store. Calling it
 * again moves them to another one.
 *
 * @example connect(db, [User, Role]);
 */
export function connect(db: Dexie | Store, models: readonly ModelClass[]): Store {
  if ('then' in db) throw new TypeError('The database is not open yet: await it first.');
  const store = 'currentTransaction' in db ? db : DexieStore.of(db);
  const byName = new Map<string, ModelClass>();
  for (const model of models) {
    checkDeclared(model);
    // An unknown cast should fail now, and not at the first query.
    castsOf(model);
    const namesake = byName.get(model.modelName) ?? model;
    if (namesake.table !== model.table) {
      throw new ConfigurationError(`Two models have the modelName "${model.modelName}".`);
    }
    byName.set(model.modelName, namesake);
  }
  latest = { store, models: byName };
  for (const model of models) connections.set(model, latest);
  transactionFinders.add(store.currentTransaction);
  return store;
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
  const connection = pinnedConnection() ?? connections.get(model) ?? latest;
  if (connection) return connection;
  throw new ConfigurationError(`Call connect(db, models) before using ${model.modelName}.`);
}

function pinnedConnection(): Connection | undefined {
  for (const findTransaction of transactionFinders) {
    const transaction = findTransaction();
    if (transaction && connections.has(transaction)) return connections.get(transaction);
  }
  return undefined;
}

export function tableOf(model: ModelClass): Table {
  const { table } = checkDeclared(model);
  return connectionOf(model).store.table(table);
}

/** The column that holds a model's key. */
export function keyColumnOf(model: ModelClass): string {
  const { columns } = tableOf(model).key;
  return columns.length === 1 ? columns[0]! : 'id';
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
