import { AREA_LIMITS, countPoints, type Area } from '../../analysis/engine/areas.ts';
import type { AreaSet, Dataset } from '../models/index.ts';
import { invalid } from '../problems.ts';
import { newId } from '../storage/new-id.ts';

/** Areas as a set's two tables hold them. */
export function splitAreas(areas: Area[]) {
  if (countPoints(areas) > AREA_LIMITS.points)
    throw invalid('areas', `A set is limited to ${AREA_LIMITS.points.toLocaleString('en')} points`);
  return {
    areas: areas.map(({ id, name }) => ({ id, name })),
    polygons: Object.fromEntries(areas.map(({ id, polygons }) => [id, polygons])),
  };
}

export async function areasOf(set: AreaSet): Promise<Area[]> {
  const { polygons } = await set.shapes().firstOrFail();
  return set.areas.map((area) => ({ ...area, polygons: polygons[area.id] ?? [] }));
}

export async function storeAreaSet(dataset: Dataset, name: string, given: Omit<Area, 'id'>[]) {
  const { areas, polygons } = splitAreas(given.map((area) => ({ ...area, id: newId() })));
  const set = await dataset.areaSets().create({ name, areas, version: 1 });
  await set.shapes().create({ polygons });
  return set;
}

export async function removeAreaSet(set: AreaSet): Promise<void> {
  await set.shapes().delete();
  await set.delete();
}
