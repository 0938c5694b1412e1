import * as z from 'zod/mini';
import type { ImportSummary, Summary } from '../../analysis/dataset/summary.ts';
import type { StoredTable } from '../../analysis/engine/stored/stored-table.ts';
import { count } from './fields.ts';
import { blob } from './route.ts';

export const storedTable = z.object({
  columns: blob,
  reporters: blob,
  rejected: blob,
}) satisfies z.ZodMiniType<StoredTable>;

export const outline = z.object({
  place: z.nullable(z.string()),
  days: z.nullable(z.object({ from: z.string(), to: z.string() })),
  trend: z.array(count).check(z.maxLength(100)),
});

const checkedParts = z.object({
  records: z
    .object({ read: count, rejected: count, merged: count, typeCompleted: count, kept: count })
    .check(z.refine(({ read, kept, rejected, merged }) => read === kept + rejected + merged)),
  jams: z.optional(z.object({ kept: count })),
  outline: z.optional(outline),
  notices: z.array(z.object({ code: z.string() })),
  dialects: z.array(z.object({})),
  settings: z.object({}),
  fileSettings: z.optional(z.array(z.object({}))),
});

const withFiles = z.extend(checkedParts, {
  version: z.literal([1, 2]),
  files: z.array(z.object({ name: z.string() })),
});

/** The API checks what it reads of an import's summary, and keeps the rest as it came. */
export const importSummary = z.custom<ImportSummary>(
  (value) => withFiles.safeParse(value).success,
  'Expected an import summary of version 1 or 2, whose counts add up',
);

const reasons = z.array(z.object({ reason: z.string(), count }));
const counts = z.record(z.string(), z.optional(count));
const texts = z.array(z.string());

/** The summaries of a dataset's segments are added up, so more of each has to be sound. */
const foldable = z.extend(checkedParts, {
  version: z.literal(3),
  rejectedByReason: reasons,
  jams: z.optional(
    z.object({
      read: count,
      rejected: count,
      merged: count,
      kept: count,
      closures: count,
      rejectedByReason: reasons,
      filled: counts,
    }),
  ),
  snapshots: z.optional(z.object({ count, first: z.number(), last: z.number(), sources: counts })),
  notices: z.array(z.object({ code: z.string(), count, details: texts })),
  filled: counts,
  dialects: z.array(z.object({ columns: texts, mapping: z.object({}) })),
  fileKinds: z.array(z.object({ key: z.string(), name: z.string(), count })),
  sharedFiles: z.optional(z.record(z.string(), z.string())),
});

export const summary = z.custom<Summary>(
  (value) => foldable.safeParse(value).success,
  'Expected a summary of version 3, whose counts add up',
);

export const day = z.iso.date();

export const segmentParts = z.object({
  columns: blob,
  jams: z.optional(blob),
  files: blob,
  rejected: blob,
});

export const segmentFacts = z.object({ day: z.nullable(day), alerts: count, jams: count });

export const newSegments = z
  .array(z.extend(segmentFacts, { summary, parts: segmentParts }))
  .check(
    z.refine(
      (all) => new Set(all.map((each) => each.day)).size === all.length,
      'Expected one segment for each day',
    ),
  );
