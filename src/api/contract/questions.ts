import * as z from 'zod/mini';
import { TEXT_DIMENSIONS } from '../../analysis/engine/filter.ts';
import { CELLS } from '../../analysis/engine/table/alert-table.ts';
import type { QueryName } from '../../analysis/queries/queries.ts';
import { packContainer, unpackContainer } from './container.ts';
import { count, id, search } from './fields.ts';
import { filterSchema } from './filter.ts';
import { blob, route } from './route.ts';
import { day } from './stored-table.ts';

const none = z.optional(z.null());
const degrees = z.number().check(z.gte(-360), z.lte(360));
const scope = z.object({
  filter: filterSchema,
  zone: z.string(),
  snapshot: z.optional(z.number()),
  withoutNotices: z.optional(z.boolean()),
});
const view = {
  bounds: z.object({ west: degrees, south: degrees, east: degrees, north: degrees }),
  zoom: z.number().check(z.gte(-2), z.lte(24)),
};
const period = z.object({ from: day, to: day });
const sort = z.optional(
  z.object({ field: z.enum(CELLS.map(({ name }) => name)), descending: z.boolean() }),
);
const options = z.extend(scope, { dimension: z.enum([...TEXT_DIMENSIONS, 'reporter']), search });
/** From 2000 to 2100. */
const moment = z.number().check(z.gte(9e11), z.lte(4.2e12));

/** What each question takes. The server has a dataset's areas already. */
export const QUESTIONS = {
  profile: none,
  wholeProfile: none,
  filled: none,
  overview: scope,
  options,
  reporterNames: z.array(z.number()),
  page: z.extend(scope, { sort, offset: count, limit: count }),
  alert: count,
  reports: z.object({ row: count, rule: filterSchema.shape.incidents.def.innerType }),
  areaFigures: z.extend(scope, { setId: z.string() }),
  compare: z.extend(scope, {
    measure: z.enum(['alerts', 'incidents', 'queue']),
    periods: z.object({ before: period, after: period }),
    control: z.nullable(filterSchema),
  }),
  extent: scope,
  map: z.looseObject({ ...scope.shape, ...view }),
  labels: z.object(view),
  countries: scope,
  findings: scope,
  unusualRoads: scope,
  hotSpots: z.extend(scope, { radius: z.number().check(z.gte(1), z.lte(5000)) }),
  exportPiece: z.extend(scope, { sort, format: z.enum(['csv', 'json', 'geojson']), offset: count }),
  rejected: z.object({ offset: count, limit: count, reason: z.optional(z.string()) }),
  exportRejected: none,
  jamOptions: options,
  congestion: scope,
  congestionDetails: scope,
  typicalQueue: z.extend(scope, { times: z.array(moment), stepMinutes: z.int().check(z.gte(1)) }),
  roads: scope,
  network: none,
  exportRoads: scope,
} satisfies Record<Exclude<QueryName, 'setAreaSets'>, z.ZodMiniType>;

/** They serve the dashboard of the same release, and may change with it. */
export const questionRoutes = {
  askDataset: route('POST /datasets/:id/questions/:name', {
    needs: 'datasets.view',
    onlyReads: true,
    input: z.object({
      id,
      name: z.keyof(z.object(QUESTIONS)),
      question: z.optional(z.unknown()),
      ticket: z.optional(id),
    }),
    reply: blob,
  }),
  getQuestionProgress: route('GET /questions/:ticket', {
    needs: 'datasets.view',
    input: z.object({ ticket: id }),
    reply: z.nullable(z.object({ done: count, total: count })),
  }),
};

const ARRAYS = {
  Uint8Array,
  Uint8ClampedArray,
  Uint16Array,
  Uint32Array,
  Int32Array,
  Float32Array,
  Float64Array,
};

/** An answer as a container. JSON has no typed arrays, and no numbers that are not finite. */
export const packAnswer = (answer: unknown): Blob => packContainer({ answer: encode(answer) });

function encode(value: unknown): unknown {
  if (typeof value === 'number' && !Number.isFinite(value)) return { $number: String(value) };
  if (typeof value !== 'object' || value === null || value instanceof Blob) return value;
  if (ArrayBuffer.isView(value))
    return { $array: value.constructor.name, bytes: new Blob([value as Uint8Array<ArrayBuffer>]) };
  if (Array.isArray(value)) return value.map(encode);
  // A list of pairs keeps a feed's own words, which may be anything, from being taken for these marks.
  const entries = Object.entries(value).map(([key, item]) => [key, encode(item)] as const);
  return entries.some(([key]) => key.startsWith('$'))
    ? { $entries: entries }
    : Object.fromEntries(entries);
}

export const unpackAnswer = async (container: Blob): Promise<unknown> =>
  decode(((await unpackContainer(container)) as { answer: unknown }).answer);

async function decode(value: unknown): Promise<unknown> {
  if (typeof value !== 'object' || value === null || value instanceof Blob) return value;
  if (Array.isArray(value)) return Promise.all(value.map(decode));
  if ('$number' in value) return Number(value.$number);
  if ('$array' in value && 'bytes' in value)
    return new ARRAYS[value.$array as keyof typeof ARRAYS](
      await (value.bytes as Blob).arrayBuffer(),
    );
  const entries =
    '$entries' in value ? (value.$entries as [string, unknown][]) : Object.entries(value);
  return Object.fromEntries(
    await Promise.all(entries.map(async ([key, item]) => [key, await decode(item)] as const)),
  );
}
