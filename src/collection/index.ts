export { collect, Collection } from './collection.ts';
export { ItemNotFoundError, MultipleItemsFoundError } from './errors.ts';
export { KeyedCollection } from './keyed-collection.ts';
export type { Direction, Operator, Path, PathValue, PlainObject, Selector } from './types.ts';
