// Finds a model's many-to-many relations by calling its methods on a stand-in.
import tokenize from 'js-tokens';
import { isAsync, methodsOf, type Method } from '../model/methods.ts';
import { PLAN, type Planned } from '../query/plan.ts';
import type { PivotLink } from '../query/source.ts';
import type { ModelClass, PivotClass } from '../types.ts';

const DECLARERS = ['belongsToMany', 'morphToMany', 'morphedByMany'] as const;

/** `.name(` or `['name'](`, also with `?.`, `.call` or `.apply`. */
const CALL = new RegExp(`(\\.|\\[')(${DECLARERS.join('|')})('])?(\\?\\.|\\.call|\\.apply)?\\(`);

type Declarers = Record<(typeof DECLARERS)[number], (...args: unknown[]) => Planned>;

/**
 * Only calling a method reveals the names that it overrides, so those that call a declarer are
 * called. Their `this` can do nothing but declare. Reading source is deprecated in favour of
 * `static pivots`, and stays for the models that rely on it.
 */
export function detectedLinks(model: ModelClass): PivotLink[] {
  return [...methodsOf(model).values()]
    .filter((method) => !isAsync(method) && callsDeclarer(String(method)))
    .flatMap((method) => recordLinks(model, method, { constructor: model }));
}

/** The many-to-many relations that a method declares, whatever steps it chains onto them. */
export function linksDeclaredBy(model: ModelClass, name: string): PivotLink[] {
  const method = methodsOf(model).get(name);
  return method && !isAsync(method) ? recordLinks(model, method, new model()) : [];
}

/** Calls a method on a stand-in, whose declarers give a relation that does nothing. */
function recordLinks(model: ModelClass, method: Method, standIn: object): PivotLink[] {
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
  try {
    method.call(Object.assign(standIn, declarers));
  } catch {
    // It needs a real model or arguments, so its relation becomes known when it is used.
  }
  return links;
}

/** Whether code calls a declarer, which minifiers never rename. Comments and text do not count. */
function callsDeclarer(source: string): boolean {
  if (!DECLARERS.some((name) => source.includes(name))) return false;
  const code = Array.from(tokenize(source), ({ type, value }) => {
    if (type === 'IdentifierName' || type === 'Punctuator') return value;
    // A string of one word may be a method's name in brackets.
    return /^(['"`])\w+\1$/.test(value) ? `'${value.slice(1, -1)}'` : '';
  });
  return CALL.test(code.join(''));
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
