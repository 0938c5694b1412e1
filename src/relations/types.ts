/** Carries a model's row type. It exists in the types only. */
export declare const ROW: unique symbol;
/** Carries what a relation leads to. It exists in the types only. */
export declare const TARGET: unique symbol;

export type Key = string | number;
export type Row = Record<string, unknown>;
export type OneOrMany<T> = T | Iterable<T>;

/**
 * The constraint on every model parameter. It names no method, so checking it never infers a
 * relation's return type, and models can refer to each other in both directions.
 */
export interface AnyModel {
  readonly [ROW]: object;
}

/** The constraint on every relation, kept as small as `AnyModel` for the same reason. */
export interface AnyRelation {
  readonly [TARGET]: { model: AnyModel; result: unknown };
}

/** The stored row of a model. */
export type RowOf<M extends AnyModel> = M[typeof ROW];
export type Column<M extends AnyModel> = keyof RowOf<M> & string;
export type Values<M extends AnyModel> = Partial<RowOf<M>>;

/** Columns, one by one or in arrays. `'*'` stands for all of them. */
export type Columns<M extends AnyModel> = (Column<M> | '*' | readonly (Column<M> | '*')[])[];

/** A model or the values for one. Another kind of model does not pass for values. */
export type Savable<M extends AnyModel> = M | (Values<M> & { toJSON?: never });

/** The statics that configure a model or a pivot. */
export interface Settings {
  /** The columns that `create`, `update` and `fill` accept. Without it, they accept all. */
  readonly fillable?: readonly string[];
  /** The columns that they do not accept. `'*'` stands for all that `fillable` does not list. */
  readonly guarded?: readonly string[];
  /** The types that columns are converted to, such as `{ age: 'integer' }`. */
  readonly casts?: Readonly<Record<string, string>>;
  /** The columns and relations that `toJSON` leaves out. */
  readonly hidden?: readonly string[];
  /** Keeps `createdAt` and `updatedAt`. */
  readonly timestamps?: boolean;
  /** Makes `delete` set `deletedAt` and keep the row. */
  readonly softDeletes?: boolean;
  /** If `true`, the same as `softDeletes`. A model may also have a method of this name. */
  readonly softDelete?: unknown;
  /** The relations that every query loads. */
  readonly eager?: readonly string[];
  /**
   * The model's many-to-many relations. Deleting a row removes its rows in their pivot tables.
   * Always list them: the fallback, which reads the source of the methods, is deprecated.
   */
  readonly pivots?: readonly string[];
  /** Makes the key of a new row, where the table does not count its own. */
  newKey?(): Key;
}

/** A class that extends `Model`. */
export interface ModelClass<M extends AnyModel = AnyModel> extends Settings {
  new (): M;
  /** Gives conventional names, and is stored in polymorphic type columns. */
  readonly modelName: string;
  readonly table: string;
}

/** A class that extends `Pivot`. */
export interface PivotClass<P extends AnyModel = AnyModel> extends Settings {
  new (): P;
  readonly table?: string;
}
