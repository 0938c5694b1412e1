import { isContainer, isPlainObject, valuesOf } from '../values/kinds.ts';

/** Opens arrays, Sets, Maps and collections by one level. Records stay whole. */
export function collapse(items: readonly unknown[]): unknown[] {
  const flat: unknown[] = [];
  for (const item of items) {
    if (!isContainer(item)) flat.push(item);
    else for (const inner of valuesOf(item)) flat.push(inner);
  }
  return flat;
}

/** Opens plain objects too, down to `depth` levels. */
export function flatten(items: readonly unknown[], depth: number): unknown[] {
  const flat: unknown[] = [];
  const ancestors = new Set<unknown>();
  // A stack of its own, so that no depth of nesting overflows the call stack.
  const stack = [{ container: items as unknown, rest: items.values() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const { done, value } = top.rest.next();
    if (done) {
      ancestors.delete(top.container);
      stack.pop();
    } else if (stack.length > depth || !(isContainer(value) || isPlainObject(value))) {
      flat.push(value);
    } else if (depth === Infinity && ancestors.has(value)) {
      throw new TypeError('Cannot flatten a value that contains itself.');
    } else {
      ancestors.add(value);
      stack.push({ container: value, rest: valuesOf(value).values() });
    }
  }
  return flat;
}
