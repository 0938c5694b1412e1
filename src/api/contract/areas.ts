import * as z from 'zod/mini';
import { EDIT_DATASETS } from '../../access/index.ts';
import { AREA_LIMITS, TOO_MANY_AREAS, type Polygons } from '../../analysis/engine/areas.ts';
import { byId, id, name, named, version } from './fields.ts';
import { noReply, route } from './route.ts';

const isListOf = (value: unknown, fewest: number, test: (item: unknown) => boolean) =>
  Array.isArray(value) && value.length >= fewest && value.every(test);
const isPoint = (point: unknown) =>
  isListOf(point, 2, (degrees) => typeof degrees === 'number') &&
  (point as number[]).every((degrees, axis) => Math.abs(degrees) <= ([180, 90][axis] ?? -1));

/** One test, since a schema for each of half a million points would take seconds. */
export const polygons = z.custom<Polygons>(
  (value) =>
    isListOf(value, 1, (rings) => isListOf(rings, 1, (ring) => isListOf(ring, 4, isPoint))),
  'Expected the coordinates of a GeoJSON MultiPolygon, in degrees',
);

const areaSet = z.object({ id, version, datasetId: id, name: z.string(), areas: z.array(named) });

const listOf = <Item extends z.ZodMiniType>(item: Item) =>
  z
    .array(item)
    .check(z.minLength(1, 'A set needs an area'), z.maxLength(AREA_LIMITS.areas, TOO_MANY_AREAS));
const newArea = z.object({ name, polygons });

export const areaRoutes = {
  listAreaSets: route('GET /datasets/:datasetId/area-sets', {
    needs: 'datasets.view',
    input: z.object({ datasetId: id }),
    reply: z.array(areaSet),
  }),
  getAreas: route('GET /area-sets/:id/areas', {
    needs: 'datasets.view',
    input: byId,
    reply: z.array(z.extend(named, { polygons })),
  }),
  createAreaSet: route('POST /datasets/:datasetId/area-sets', {
    needs: EDIT_DATASETS,
    maxMegabytes: 20,
    input: z.object({ datasetId: id, name, areas: listOf(newArea) }),
    reply: areaSet,
    status: 201,
  }),
  updateAreaSet: route('PATCH /area-sets/:id', {
    needs: EDIT_DATASETS,
    maxMegabytes: 20,
    input: z.object({
      id,
      version,
      name: z.optional(name),
      /** All that the set is to have: those that it has by their ids, and new ones with polygons. */
      areas: z.optional(listOf(z.union([z.object({ id, name }), newArea]))),
    }),
    reply: areaSet,
  }),
  deleteAreaSet: route('DELETE /area-sets/:id', {
    needs: EDIT_DATASETS,
    input: byId,
    reply: noReply,
  }),
};

export type AreaSetSummary = z.output<typeof areaSet>;
