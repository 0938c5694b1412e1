import type { ModelClass } from '../types.ts';

/** Marks the library's own classes, whose methods are never relations. */
export const BUILT_IN = Symbol('built in');

export type Method = (this: object) => unknown;

const cache = new WeakMap<ModelClass, Map<string, Method>>();

/** An async method is never a relation, and calling it to find that out could start a write. */
export function isAsync(method: Method): boolean {
  return method.constructor.name === 'AsyncFunction';
}

/** The methods that a model's author wrote, inherited ones included. */
export function methodsOf(model: ModelClass): ReadonlyMap<string, Method> {
  let methods = cache.get(model);
  if (methods) return methods;

  methods = new Map();
  if (!Object.hasOwn(model, BUILT_IN)) {
    methods = new Map(methodsOf(Object.getPrototypeOf(model) as ModelClass));
    const members = Object.getOwnPropertyDescriptors(model.prototype as object);
    for (const [name, { value }] of Object.entries<{ value?: unknown }>(members)) {
      if (name !== 'constructor' && typeof value === 'function') methods.set(name, value as Method);
    }
  }
  cache.set(model, methods);
  return methods;
}
