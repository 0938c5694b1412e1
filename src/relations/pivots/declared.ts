import { isAsync, methodsOf } from '../model/methods.ts';
import { PLAN, type Planned } from '../query/plan.ts';
import type { PivotLink } from '../query/source.ts';
import type { ModelClass, PivotClass } from '../types.ts';

const DECLARERS = ['belongsToMany', 'morphToMany', 'morphedByMany'] as const;

type Declarers = Record<(typeof DECLARERS)[number], (...args: unknown[]) => Planned>;

/**
 * The many-to-many relations that a model's methods declare. Only calling a method reveals the
 * names that it overrides, so those that mention a declarer are called (minifiers keep property
 * names). Their `this` can do nothing but declare, and the relation that they get does nothing.
 */
export function declaredLinks(model: ModelClass): PivotLink[] {
  const links: PivotLink[] = [];
  const record =
    (name: keyof Declarers) =>
    (...args: unknown[]) => {
      const link = (new model() as unknown as Declarers)[name](...args)[PLAN].source as PivotLink;
      const position = links.push(link) - 1;
      return inertRelation(
        (pivotClass = link.pivotClass) => (links[position] = { ...link, pivotClass }),
      );
    };
  const declarers = Object.fromEntries(DECLARERS.map((name) => [name, record(name)]));

  for (const method of methodsOf(model).values()) {
    if (isAsync(method) || !DECLARERS.some((name) => String(method).includes(name))) continue;
    try {
      method.call({ ...declarers, constructor: model });
    } catch {
      // It needs a real model or arguments, so its relation becomes known when it is used.
    }
  }
  return links;
}

/** Takes any chain of calls. Only `using` matters, because a pivot's class may name its table. */
function inertRelation(onUsing: (pivotClass?: PivotClass) => void): object {
  const relation: object = new Proxy(
    {},
    {
      get: (_, name) => (argument: PivotClass) => {
        if (name === 'using') onUsing(argument);
        return relation;
      },
    },
  );
  return relation;
}
