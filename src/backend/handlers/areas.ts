import { check } from '../../access/index.ts';
import type { areaRoutes } from '../../api/contract/index.ts';
import { areasOf, removeAreaSet, splitAreas, storeAreaSet } from '../library/store-areas.ts';
import { AreaSet, Dataset } from '../models/index.ts';
import { audit, type Snapshot } from '../audit-log.ts';
import type { Handlers } from '../requests/handler.ts';
import { enforce, found, invalid, nextVersion } from '../problems.ts';
import { newId } from '../storage/new-id.ts';

const NOUN = 'set of areas';

async function findSet(id: string) {
  const set = found(await AreaSet.with('dataset').find(id), NOUN);
  return { set, dataset: found(set.related('dataset'), NOUN) };
}

const snapshot = ({ name, areas }: AreaSet, dataset: Dataset): Snapshot => ({
  dataset: dataset.name,
  name,
  areas: areas.length,
});

export const areaHandlers: Handlers<typeof areaRoutes> = {
  listAreaSets: async ({ datasetId }) => {
    const dataset = found(await Dataset.find(datasetId), 'dataset');
    return [...(await dataset.areaSets().orderBy('createdAt').get())];
  },

  getAreas: async ({ id }) => await areasOf((await findSet(id)).set),

  async createAreaSet({ datasetId, name, areas }, caller) {
    const dataset = found(await Dataset.find(datasetId), 'dataset');
    enforce(check(caller, 'changeAreas', dataset));
    const set = await storeAreaSet(dataset, name, areas);
    await audit(caller, 'areas.created', set, { after: snapshot(set, dataset) });
    return set;
  },

  async updateAreaSet({ id, version, name, areas: wanted }, caller) {
    const { set, dataset } = await findSet(id);
    enforce(check(caller, 'changeAreas', dataset));
    const before = snapshot(set, dataset);
    await set.update({ name: name ?? set.name, version: nextVersion(set, version, NOUN) });
    if (wanted) {
      const held = new Map((await areasOf(set)).map((area) => [area.id, area]));
      const { areas, polygons } = splitAreas(
        wanted.map((area, place) => {
          if (!('id' in area)) return { ...area, id: newId() };
          const known = held.get(area.id);
          if (!known)
            throw invalid(`areas.${place}.id`, 'List only the set’s own areas, each once');
          held.delete(area.id);
          return { ...known, ...area };
        }),
      );
      await set.update({ areas });
      await set.shapes().update({ polygons });
    }
    const context = wanted ? ['areas'] : [];
    await audit(caller, 'areas.updated', set, { before, after: snapshot(set, dataset), context });
    return set;
  },

  async deleteAreaSet({ id }, caller) {
    const { set, dataset } = await findSet(id);
    enforce(check(caller, 'changeAreas', dataset));
    await audit(caller, 'areas.deleted', set, { before: snapshot(set, dataset) });
    await removeAreaSet(set);
  },
};
