import { hydratorFor, shapeResult } from '../model/hydrate.ts';
import { setLoaded } from '../model/loaded.ts';
import { markStored } from '../model/state.ts';
import { reading } from '../storage/transaction.ts';
import type { AnyModel, ModelClass } from '../types.ts';
import { groupBy, splitPath } from '../values.ts';
import { byModel, relationNamed } from './named-relation.ts';
import { homeOf, narrowed, PLAN, type EagerLoad, type Entry, type Plan } from './plan.ts';
import { readerOf, selectForEach } from './select.ts';

/** An entry and the model that was made from it. */
interface Hydrated extends Entry {
  readonly instance: object;
}

/** Makes the models for a plan's entries, with the relations that it asks for. */
export async function toModels(
  entries: readonly Entry[],
  plan: Plan,
  trail: readonly string[] = [],
): Promise<AnyModel[]> {
  const hydrate = hydratorFor(plan);
  const hydrated = entries.map((entry) => ({
    model: entry.model,
    row: entry.row,
    instance: hydrate(entry),
  }));
  for (const name of plan.counts.keys()) {
    const read = await reading(homeOf(plan), () => readerOf(hydrated, plan, name));
    // As if it were stored, so that saving the model does not write it.
    for (const entry of hydrated) markStored(entry.instance, { [name]: read(entry)[0] });
  }
  await loadRelations(hydrated, plan, trail);
  return hydrated.map(({ instance }) => instance);
}

/** Loads each relation once for all parents. `trail` holds the relations that led to them. */
export async function loadRelations(
  entries: readonly Hydrated[],
  plan: Plan,
  trail: readonly string[] = [],
): Promise<void> {
  for (const [model, parents] of byModel(entries, plan)) {
    for (const [name, loads] of loadsByRelation(model, plan, trail)) {
      const next = planOfLoad(model, name, loads, plan.without);
      const groups = await selectForEach(parents, next);
      const related = await toModels(groups.flat(), next, [...trail, stepOf(model, name)]);
      let position = 0;
      parents.forEach(({ instance }, i) => {
        const own = related.slice(position, (position += groups[i]!.length));
        setLoaded(instance, name, shapeResult(own, next));
      });
    }
  }
}

const stepOf = (model: ModelClass, name: string) => `${model.modelName}.${name}`;

function loadsByRelation(model: ModelClass, plan: Plan, trail: readonly string[]) {
  // Default lists may lead back to each other, so none is followed twice on one trail.
  const defaults = (plan.eagerDefaults ? (model.eager ?? []) : [])
    .filter((path) => !trail.includes(stepOf(model, splitPath(path)[0])))
    .map((path): EagerLoad => ({ path }));
  const loads = groupBy([...defaults, ...plan.eager], ({ path }) => splitPath(path)[0]);
  for (const name of plan.without) loads.delete(name);
  return loads;
}

/** The plan of one relation: narrowed as asked, and told what to load and omit below it. */
function planOfLoad(
  model: ModelClass,
  name: string,
  loads: EagerLoad[],
  without: readonly string[],
): Plan {
  let relation = relationNamed(model, name);
  const below: EagerLoad[] = [];
  for (const { path, narrow } of loads) {
    const [, rest] = splitPath(path);
    if (rest === undefined) relation = narrowed(relation, narrow);
    else below.push({ path: rest, narrow });
  }
  const plan = relation[PLAN];
  const omitted = without
    .filter((path) => path.startsWith(`${name}.`))
    .map((path) => path.slice(name.length + 1));
  return { ...plan, eager: [...plan.eager, ...below], without: [...plan.without, ...omitted] };
}
