import * as z from 'zod/mini';
import type { ImportSummary } from '../../analysis/import/summary.ts';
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
  version: z.literal([1, 2]),
  records: z
    .object({ read: count, rejected: count, merged: count, typeCompleted: count, kept: count })
    .check(z.refine(({ read, kept, rejected, merged }) => read === kept + rejected + merged)),
  jams: z.optional(z.object({ kept: count })),
  outline: z.optional(outline),
  files: z.array(z.object({ name: z.string() })),
  notices: z.array(z.object({ code: z.string() })),
  dialects: z.array(z.object({})),
  settings: z.object({}),
  fileSettings: z.optional(z.array(z.object({}))),
});

/** The API checks what it reads of an import's summary, and keeps the rest as it came. */
export const importSummary = z.custom<ImportSummary>(
  (value) => checkedParts.safeParse(value).success,
  'Expected an import summary of version 1 or 2, whose counts add up',
);
