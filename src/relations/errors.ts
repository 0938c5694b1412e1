/** A row that had to exist does not, or is in the trash. */
export class ModelNotFoundError extends Error {
  override readonly name = 'ModelNotFoundError';
  readonly modelName: string;
  /** The keys that were asked for and not found. */
  readonly keys: readonly unknown[];

  constructor(modelName: string, keys: readonly unknown[] = []) {
    const shown = keys.slice(0, 5).map((key) => JSON.stringify(key));
    if (keys.length > shown.length) shown.push(`and ${keys.length - shown.length} more`);
    super(`No ${modelName} ${keys.length ? `has the key ${shown.join(', ')}` : 'matches'}.`);
    this.modelName = modelName;
    this.keys = keys;
  }
}

/** A name was used as a relation, but the model has no such relation. */
export class RelationNotFoundError extends Error {
  override readonly name = 'RelationNotFoundError';

  constructor(modelName: string, relation: string) {
    super(`${modelName} has no relation "${relation}".`);
  }
}

/** `related` was asked for a relation that neither `with` nor `load` has loaded. */
export class RelationNotLoadedError extends Error {
  override readonly name = 'RelationNotLoadedError';

  constructor(modelName: string, relation: string) {
    super(`The relation "${relation}" of this ${modelName} is not loaded: use with() or load().`);
  }
}

/** The models, their connection and the database's schema do not fit together. */
export class ConfigurationError extends Error {
  override readonly name = 'ConfigurationError';
}

export function noSuchTable(database: string, table: string): ConfigurationError {
  return new ConfigurationError(`The database "${database}" has no table "${table}".`);
}

export function noNamedKey(table: string): ConfigurationError {
  return new ConfigurationError(`The table "${table}" needs a named key, such as "++id".`);
}
