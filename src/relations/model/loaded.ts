// A relation's name stays a method after loading, so `user.team.name` would be the method's name.
import { RelationNotLoadedError } from '../errors.ts';
import type { Row } from '../types.ts';
import { methodsOf } from './methods.ts';
import { classOf, stateOf } from './state.ts';

/** One for each name, which all models share so that they keep one shape. */
const guards = new Map<string, PropertyDescriptor>();

/** Keeps what a relation has loaded, and makes its method refuse to be taken for that. */
export function setLoaded(model: object, name: string, loaded: unknown): void {
  (stateOf(model).relations ??= new Map()).set(name, loaded);
  if (!guards.has(name)) guards.set(name, guardFor(name));
  if (!Object.hasOwn(model, name)) Reflect.defineProperty(model, name, guards.get(name)!);
}

/** What a Collection's path finds under the name of a method, or else `undefined`. */
export function readLoaded(model: object, name: string, required: boolean): unknown {
  const { relations, shadowed } = stateOf(model);
  if (relations?.has(name)) return relations.get(name);
  if (shadowed?.has(name)) return shadowed.get(name);
  if (!required || !methodsOf(classOf(model)).has(name)) return undefined;
  throw new RelationNotLoadedError(classOf(model).modelName, name);
}

function guardFor(name: string): PropertyDescriptor {
  const handler: ProxyHandler<object> = {
    get(method, property) {
      const isOfRows = ['name', 'length', Symbol.iterator].includes(property);
      if (!isOfRows && (typeof property === 'symbol' || property in method)) {
        return Reflect.get(method, property) as unknown;
      }
      throw new TypeError(`"${name}" is a method. To read what it loaded, use related('${name}').`);
    },
  };
  return {
    configurable: true,
    get(this: object) {
      return new Proxy((Object.getPrototypeOf(this) as Row)[name] as object, handler);
    },
    set(this: object, value: unknown) {
      const attribute = { value, writable: true, enumerable: true, configurable: true };
      Object.defineProperty(this, name, attribute);
    },
  };
}
