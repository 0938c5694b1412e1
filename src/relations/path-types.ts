// A path is checked by walking the segments that were written, never by listing every possible
// path. That allows any depth, keeps the compiler quick, and leaves other relations uninferred.
import type { Collection } from '../collection/index.ts';
import type { Model } from './model/model.ts';
import type { AnyModel, AnyRelation, Column, ROW, RowOf, TARGET } from './types.ts';

export type RelationOf<M, Name> = Name extends keyof M
  ? M[Name] extends (() => infer R extends AnyRelation)
    ? R
    : never
  : never;

export type RelatedModel<M, Name> = RelationOf<M, Name>[typeof TARGET]['model'];

/** What `related` gives for a relation method. */
export type Loaded<Method> = Method extends (() => infer R extends AnyRelation)
  ? R[typeof TARGET]['result']
  : never;

type IsRelation<M, Name> = [RelationOf<M, Name>] extends [never] ? false : true;

/** The names to suggest in place of a wrong one. It looks at no method's type, to stay acyclic. */
type OtherNames<M, Wrong> = M extends AnyModel
  ? Exclude<keyof M & string, Column<M> | keyof Model<object> | Wrong>
  : never;

/** `Path` if it is valid, or else the valid choices, which editors offer and errors show. */
type Checked<Path, Choices> = Path extends Choices ? Path : Choices;

type RelationChoices<M, Path> = Path extends `${infer Head}.${infer Rest}`
  ? IsRelation<M, Head> extends true
    ? `${Head}.${RelationChoices<RelatedModel<M, Head>, Rest>}`
    : OtherNames<M, Head>
  : IsRelation<M, Path> extends true
    ? Path & string
    : OtherNames<M, string extends Path ? never : Path>;

/** A relation, or a dotted path of relations: `roles.permissions`. */
export type RelationPath<M, Path> = Checked<Path, RelationChoices<M, Path>>;

export type RelationPaths<M, Paths extends readonly unknown[]> = {
  [I in keyof Paths]: RelationPath<M, Paths[I]>;
};

/** A relation of the model itself. */
export type RelationName<M, Name> = Name extends `${string}.${string}`
  ? never
  : RelationPath<M, Name>;

export type RelationNames<M, Names extends readonly unknown[]> = {
  [I in keyof Names]: RelationName<M, Names[I]>;
};

type Counts<Name extends string> = Record<`${Name}Count`, number>;

/** A model with the counts of `withCount`, which later steps of the query can use like columns. */
export type Counted<M, Name extends string> = M & Counts<Name> & { readonly [ROW]: Counts<Name> };

export type CountedResult<Result, Name extends string> =
  Result extends Collection<infer M>
    ? Collection<Counted<M, Name>>
    : Result extends null
      ? null
      : Counted<Result, Name>;

/** The relation at the end of a path. */
export type RelationAt<M, Path> = Path extends `${infer Head}.${infer Rest}`
  ? RelationAt<RelatedModel<M, Head>, Rest>
  : RelationOf<M, Path>;

export type ModelAt<M, Path> = RelationAt<M, Path>[typeof TARGET]['model'];

type NestedChoices<T, Path> = Path extends `${infer Head extends keyof T & string}.${infer Rest}`
  ? `${Head}.${NestedChoices<NonNullable<T[Head]>, Rest>}`
  : keyof T & string;

/** The pivot that a many-to-many relation gives its models under a name. */
type PivotOf<M, Name> = Name extends keyof M ? Extract<M[Name], AnyModel> : never;

type FieldChoices<M extends AnyModel, Path> = Path extends `${infer Head}.${infer Rest}`
  ? IsRelation<M, Head> extends true
    ? `${Head}.${FieldChoices<RelatedModel<M, Head>, Rest>}`
    : [PivotOf<M, Head>] extends [never]
      ? NestedChoices<RowOf<M>, Path>
      : `${Head}.${FieldChoices<PivotOf<M, Head>, Rest>}`
  : Column<M>;

/** A column, a path into a column's value, or a path through relations or a pivot: `author.name`. */
export type Field<M extends AnyModel, Path> = Checked<Path, FieldChoices<M, Path>>;

type NestedValue<T, Path> = Path extends keyof T
  ? T[Path]
  : Path extends `${infer Head extends keyof T & string}.${infer Rest}`
    ? NestedValue<NonNullable<T[Head]>, Rest>
    : never;

export type FieldValue<M extends AnyModel, Path> = Path extends `${infer Head}.${infer Rest}`
  ? IsRelation<M, Head> extends true
    ? FieldValue<RelatedModel<M, Head>, Rest> | null
    : [PivotOf<M, Head>] extends [never]
      ? NestedValue<RowOf<M>, Path>
      : FieldValue<PivotOf<M, Head>, Rest>
  : NestedValue<RowOf<M>, Path>;
