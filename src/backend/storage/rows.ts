import * as z from 'zod/mini';
import { PERMISSIONS } from '../../access/index.ts';
import {
  auditEntry,
  blob,
  filterSchema,
  importSummary,
  outline,
  polygons,
  preferences,
  segmentFacts,
  segmentParts,
  storedTable,
  summary,
  viewParams,
  viewTab,
} from '../../api/contract/index.ts';

const id = z.string().check(z.regex(/^[\w-]+$/));
const text = z.string();
const count = z.int().check(z.gte(0));
const time = z.iso.datetime();
const permission = z.enum(PERMISSIONS);
const morphType = z.enum(['Dataset', 'SavedView']);
const editable = { id, version: z.int().check(z.gte(1)), createdAt: time, updatedAt: time };
const trashable = { ...editable, deletedAt: z.nullable(time) };

/** The row of each table. A backup is checked against these, and the models are typed by them. */
export const ROWS = {
  meta: z.object({ key: text, value: text }),
  teams: z.object({ ...editable, name: text }),
  users: z.object({
    ...trashable,
    name: text,
    email: text,
    emailKey: text,
    teamId: z.nullable(id),
    active: z.boolean(),
  }),
  preferences: z.extend(preferences, { id, userId: id }),
  roles: z.object({ ...trashable, name: text, nameKey: text, description: text }),
  permissions: z.object({ id: permission }),
  role_user: z.object({
    userId: id,
    roleId: id,
    expiresAt: z.nullable(time),
    assignedById: z.nullable(id),
    assignedAt: time,
  }),
  permission_role: z.object({ roleId: id, permissionId: permission }),
  datasets: z.object({
    ...trashable,
    name: text,
    ownerId: id,
    revision: id,
    /** Where it is absent, it is the revision. */
    basis: z.optional(id),
    alertCount: count,
    jamCount: z.optional(count),
    outline: z.optional(outline),
    fileCount: count,
    bytes: count,
  }),
  contents: z.object({ id, datasetId: id, summary: importSummary, stored: storedTable }),
  segments: z.extend(segmentFacts, { id, datasetId: id, bytes: count, summary }),
  /** Each has the id of its segment. */
  segment_parts: z.object({ id, stored: segmentParts }),
  reporter_lists: z.object({
    id,
    datasetId: id,
    after: count,
    count,
    bytes: count,
    stored: z.object({ names: blob }),
  }),
  additions: z.object({
    id,
    datasetId: id,
    /** It rises with each addition to the dataset. */
    number: count,
    createdAt: time,
    actorName: text,
    added: z.array(id),
    replaced: z.array(id),
    files: count,
    alerts: z.int(),
    jams: count,
  }),
  views: z.object({
    ...editable,
    datasetId: id,
    name: text,
    filter: filterSchema,
    zone: z.optional(text),
    tab: z.optional(viewTab),
    params: z.optional(viewParams),
  }),
  area_sets: z.object({
    ...editable,
    datasetId: id,
    name: text,
    areas: z.array(z.object({ id, name: text })),
  }),
  area_shapes: z.object({ id, areaSetId: id, polygons: z.record(id, polygons) }),
  descriptions: z.object({ id, describableType: morphType, describableId: id, text }),
  comments: z.object({
    ...editable,
    commentableType: morphType,
    commentableId: id,
    authorId: z.nullable(id),
    text,
  }),
  tags: z.object({ id, name: text }),
  taggables: z.object({ taggableType: morphType, taggableId: id, tagId: id }),
  audit: auditEntry,
};

export type TableName = keyof typeof ROWS;
export type Row<Table extends TableName> = z.output<(typeof ROWS)[Table]>;

/** A whole workspace, as a backup has it. */
export type Tables = { [Table in TableName]: Row<Table>[] };

/** The tables whose rows have parts under `stored`. */
export const TABLES_WITH_PARTS = ['contents', 'segment_parts', 'reporter_lists'] as const;

/** What a unique index holds, so that letter case makes no difference to it. */
export const uniqueKey = (value: string) => value.normalize('NFKC').toLowerCase();
