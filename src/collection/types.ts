import type { Collection } from './collection.ts';
import type { KeyedCollection } from './keyed-collection.ts';
import type { Entity, LOADS, NOT_RELATIONS } from './values/entities.ts';
import type { KIND } from './values/kinds.ts';

type AnyFunction = (...args: never[]) => unknown;
type List<T = unknown> = Iterable<T> & { readonly [KIND]: 'list' };
type Keyed<K = unknown, V = unknown> = Iterable<[K, V]> & { readonly [KIND]: 'keyed' };
type Sequence<T = unknown> = readonly T[] | List<T>;
type Lookup<K = unknown, V = unknown> = ReadonlyMap<K, V> | Keyed<K, V>;
type Opaque = Date | RegExp | AnyFunction | ReadonlySet<unknown>;
type Shallower = [never, 0, 1, 2, 3, 4];

/** The name of a field of `T`, or a dotted path of up to five names. `*` stands for every item. */
export type Path<T, Depth extends number = 5> =
  KnownPath<T, Depth> | (keyof ByPath<T, Depth> & string);

/**
 * In generic code a conditional type accepts nothing, but its `keyof` accepts what its constraint
 * has. This table therefore makes the paths of `T extends { score: number }` usable.
 */
type ByPath<T, Depth extends number> = T extends unknown
  ? Record<KnownPath<T, Depth>, true>
  : never;

type KnownPath<T, Depth extends number> = Depth extends 0
  ? never
  : unknown extends T
    ? string
    : T extends string
      ? 'length'
      : T extends Opaque
        ? never
        : T extends Sequence<infer Item>
          ? 'length' | PathFrom<number | '*', Item, Depth>
          : T extends Lookup<infer K, infer V>
            ? PathFrom<K | '*', V, Depth>
            : T extends object
              ? { [K in keyof T]-?: PathFrom<K, T[K], Depth> | RelationPath<T, K> }[keyof T]
              : never;

/**
 * Any method that a model's author wrote may be a relation. Asking each for its result would make
 * the compiler go in circles, so the rest of such a path is only followed once it is written.
 */
type RelationPath<T, K extends keyof T> = T extends { readonly [NOT_RELATIONS]: infer BuiltIn }
  ? T[K] extends AnyFunction
    ? `${Exclude<K & string, BuiltIn>}${'' | `.${string}`}`
    : never
  : never;

/** What a field holds, or what it loads if it is a relation. */
type Loaded<V> = V extends AnyFunction
  ? ReturnType<V> extends { readonly [LOADS]: infer Result }
    ? Result
    : undefined
  : V;

type PathFrom<K, V, Depth extends number> = K extends string | number
  ? V extends AnyFunction
    ? never
    : `${K}` | `${K}.${KnownPath<V, Shallower[Depth]>}`
  : never;

type Field<T, K> =
  T extends Lookup<unknown, infer V>
    ? V | undefined
    : K extends keyof T
      ? T extends Entity
        ? Loaded<T[K]>
        : T[K]
      : K extends `${infer N extends number}`
        ? T extends Sequence<infer Item>
          ? Item | undefined
          : N extends keyof T
            ? T[N]
            : undefined
        : undefined;

type Follow<T, P> = unknown extends T
  ? unknown
  : T extends unknown
    ? P extends keyof T
      ? Field<T, P>
      : P extends '*' | `*.${string}`
        ? FollowEach<T, P>
        : P extends `${infer Head}.${infer Rest}`
          ? Follow<Field<T, Head>, Rest>
          : Field<T, P>
    : never;

type FollowEach<T, P> = T extends object
  ? P extends `*.${infer Rest}`
    ? `.${Rest}.` extends `${string}.*.${string}`
      ? Collapsed<NonNullable<Follow<Inner<T>, Rest>>>[]
      : PathValue<Inner<T>, Rest>[]
    : Inner<T>[]
  : undefined;

/** The items of a container, or the values of a record. */
type Inner<T> = T extends Lookup | Sequence | ReadonlySet<unknown> ? Collapsed<T> : T[keyof T];

/** `T`, with `null` in place of `undefined`. */
export type OrNull<T> = T extends undefined ? null : T;

/** What the path `P` leads to in `T`; `null` where it may lead nowhere. */
export type PathValue<T, P> = T extends unknown ? OrNull<Follow<T, P>> : never;

/** A function of an item and its position, or of a value and its key. */
export type Callback<V, K, R = unknown> = (value: V, key: K) => R;

/** What to read from each item: a path, a position in an array, or a function. */
export type Selector<V, K = number, R = unknown> =
  Path<V> | (V extends readonly unknown[] ? number : never) | Callback<V, K, R>;

/** What the selector `S` reads from a `V`. */
export type Selected<V, S> = S extends (...args: never[]) => infer R ? OrNull<R> : PathValue<V, S>;

type Numeric = number | bigint | boolean | string | null | undefined;

/** Each value that the selector `S` reads: behind a `*`, there are several. */
type Each<V, S> = S extends string
  ? `.${S}.` extends `${string}.*.${string}`
    ? Collapsed<Selected<V, S>>
    : Selected<V, S>
  : Selected<V, S>;

/** The selector `S`, if what it reads can be added up. The `keyof` is for generic code. */
export type Summable<V, S> = S & (IfNumeric<V, S, unknown> | keyof IfNumericByKey<V, S>);

type IfNumeric<V, S, Then> =
  Each<V, S> extends Numeric ? Then : unknown extends Each<V, S> ? Then : never;

type IfNumericByKey<V, S> = V extends unknown ? Record<IfNumeric<V, S, string>, true> : never;

/** A `T`, or what may loosely equal one. */
export type Loose<T> =
  T | (T extends number | bigint ? `${number}` : T extends string ? number : never);

/** A value to look for, or a test. Typed as a method, so that collections stay covariant. */
export type ValueOrTest<V, K> =
  | Loose<V>
  | (V extends Entity ? string | number : never)
  | { test(value: V, key: K): unknown }['test'];

export type Operator = '=' | '==' | '===' | '!=' | '<>' | '!==' | '<' | '<=' | '>' | '>=';

/** What the selector `S` can be compared with. The last two are for generic code. */
export type Operand<V, S> = Loose<Each<V, S>> | keyof ByValue<V, S> | V[S & keyof V];

type ByValue<V, S> = V extends unknown ? Record<Loose<Each<V, S>> & PropertyKey, true> : never;

/** What follows the key in `where` and its kin: nothing, a value, or an operator and a value. */
export type Comparison<V, S> =
  [] | [value: Operand<V, S> | null] | [Operator, Operand<V, S> | null];

/** What follows the key in `search`: a value and whether to be strict, or an operator and a value. */
export type Search<V, S> =
  [value: Operand<V, S> | null, strict?: boolean] | [Operator, Operand<V, S> | null];

/** The arguments of `contains`: a value, a test, or a key and a comparison. */
export type Sought<V, K> =
  | [test: Callback<V, K>]
  | [value: Loose<V> | Loose<V extends object ? V[keyof V] : never> | null]
  | [key: Selector<V, K> | K, value: unknown]
  | [key: Selector<V, K>, operator: Operator, value: unknown];

export type Direction = 'asc' | 'desc';

/** Negative, zero or positive, as in `Array.sort`; or, as in Lua, whether `a` comes before `b`. */
export type Comparator<V> = (a: V, b: V) => number | boolean;

/** One level of a sort by several keys. */
export type SortLevel<V, K> = Path<V> | readonly [Selector<V, K>, Direction] | Comparator<V>;

export type Truthy<T> = Exclude<T, false | 0 | 0n | '' | null | undefined>;

/** Keys, given one by one or in arrays. */
export type Keys<K> = (K | readonly K[])[];

/** A value, or a function that gives it when it is needed. */
export type Fallback<T, Args extends unknown[] = []> = T | ((...args: Args) => T);

/** The keys of an object as they are at run time, where numbers are strings. */
export type KeyOf<T> = `${keyof T & (string | number)}`;

/** What `collect` makes of an `S`. */
export type Collected<S> =
  S extends Lookup<infer K, infer V>
    ? KeyedCollection<K, V>
    : S extends Iterable<infer T>
      ? Collection<T>
      : S extends Opaque | number | bigint | boolean | symbol
        ? Collection<S>
        : S extends object
          ? KeyedCollection<KeyOf<S>, S[keyof S]>
          : Collection<never>;

/** The plain object that `all()` makes of a keyed collection. */
export type PlainObject<K, V> = Record<K extends PropertyKey ? K : string, Unwrapped<V>>;

/** A `T` with its collections turned into arrays and plain objects. */
export type Unwrapped<T> = T extends { readonly [KIND]: unknown; all(): infer Plain }
  ? Plain
  : T extends readonly unknown[]
    ? [Extract<T[number], List | Keyed>] extends [never]
      ? T
      : { [P in keyof T]: Unwrapped<T[P]> }
    : T;

/** The items of `T` when it is an array, a Set or a collection; otherwise `T` itself. */
export type Collapsed<T> =
  T extends Lookup<unknown, infer V>
    ? V
    : T extends Sequence<infer Item> | ReadonlySet<infer Item>
      ? Item
      : T;

/** What is left of `T` after `Depth` levels of `flatten`. */
export type Flattened<T, Depth extends number> = Depth extends 0
  ? T
  : T extends Lookup | Sequence | ReadonlySet<unknown>
    ? FlattenedFurther<Collapsed<T>, Depth>
    : T extends Opaque
      ? T
      : T extends object
        ? FlattenedFurther<T[keyof T], Depth>
        : T;

type FlattenedFurther<T, Depth extends number> = Depth extends 1 | 2 | 3 | 4 | 5
  ? Flattened<T, Shallower[Depth]>
  : Flattened<T, 5>;

type Head<P> = P extends `${infer First}.${string}` ? First : never;
type Below<P, K> = P extends `${K & string}.${infer Rest}` ? Rest : never;

/** `T` with only the paths `P`. */
export type Picked<T, P> = T extends object
  ? { [K in keyof T as K & (P | Head<P>)]: K extends P ? T[K] : Picked<T[K], Below<P, K>> }
  : T;

/** `T` without the paths `P`. */
export type Omitted<T, P> = T extends object
  ? { [K in keyof T as Exclude<K, P>]: K extends Head<P> ? Omitted<T[K], Below<P, K>> : T[K] }
  : T;

/** The key of the group that an item joins; an array of keys joins several. */
export type GroupKey<T> = T extends readonly (infer Key)[] ? Key : T;

/** Groups within groups, one level for each selector. */
export type NestedGroups<V, Levels> = unknown extends Levels
  ? unknown
  : Levels extends readonly [infer S, ...infer Rest]
    ? KeyedCollection<GroupKey<Selected<V, S>>, NestedGroups<V, Rest>>
    : Collection<V>;

/** What `pluck` gives: the items themselves when they are not records. */
export type Plucked<V, S, All = V> = S extends AnyFunction
  ? Selected<V, S>
  : V extends string
    ? [All] extends [string]
      ? V
      : Selected<V, S>
    : Selected<V, S>;

/** The lowest and the highest value, both included. */
export type Range<V, S> = readonly [low: Operand<V, S>, high: Operand<V, S>];

/** A function of an item alone. */
export type Step<T, R = unknown> = (item: T) => R;

/** Nothing has this type. As one of a parameter's choices, it puts its text in the compiler's error. */
export interface Hint<Text> {
  readonly [KIND]: Text;
}

/** What `sort` orders by: a path, a position in an array, a function of an item, or a comparator. */
export type SortKey<V> =
  Path<V> | (V extends readonly unknown[] ? number : never) | ((a: V, b: V) => unknown);

/** The one argument of `implode`: a key for records, and glue for anything else. */
export type KeyOrGlue<V, K> =
  Selector<V, K> | (V extends Sequence | Opaque ? string : V extends object ? never : string);

/** `T`, with `Else` in place of nothing. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a callback may return nothing
export type OrElse<T, Else> = T extends null | undefined | void ? Else : T;

/** A collection of the same kind as `C`, with other items. */
export type Holding<C, K, V> = C extends Keyed ? KeyedCollection<K, V> : Collection<V>;

/** What fails a guard for `S`. A guard for all of `V` says nothing about those. */
export type Others<V, S> = [V] extends [S] ? V : Exclude<V, S>;

// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- anything but null and undefined
type Present = {};

/** Something in which the path `P` leads to a value. */
export type Having<P> = string extends P
  ? unknown
  : P extends `${infer Head}.${infer Rest}`
    ? Head extends '*' | `${number}`
      ? unknown
      : Record<Head, Having<Rest> & Present>
    : P extends string
      ? Record<P, Present>
      : unknown;

export type Class = abstract new (...args: never) => unknown;

/** A function of the parts of an item, followed by its position or key. */
export type Spread<V, K, R = unknown> = (
  ...args: [V] extends [readonly unknown[]]
    ? number extends V['length']
      ? V[number][]
      : [...V, K]
    : Collapsed<V>[]
) => R;

/** What `wrap` makes of an `S`. */
export type Wrapped<S> = [S] extends [Lookup<infer K, infer V>]
  ? KeyedCollection<K, V>
  : Collection<Collapsed<NonNullable<S>>>;
