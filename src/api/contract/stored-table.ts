import * as z from 'zod/mini';
import type { ImportSummary } from '../../analysis/import/summary.ts';
import type { StoredTable } from '../../analysis/stored/stored-table.ts';
import { count } from './fields.ts';
import { blob } from './route.ts';

export const storedTable = z.object({
  columns: blob,
  reporters: blob,
  rejected: blob,
}) satisfies z.ZodMiniType<StoredTable>;

const summaryOutline = z.object({
  version: z.literal([1, 2]),
  records: z
    .object({ read: count, rejected: count, merged: count, typeCompleted: count, kept: count })
    .check(z.refine(({ read, kept, rejected, merged }) => read === kept + rejected + merged)),
  jams: z.optional(z.object({ kept: count })),
  files: z.array(z.object({ name: z.string() })),
  notices: z.array(z.object({ code: z.string() })),
  dialects: z.array(z.object({})),
  settings: z.object({}),
});

/** The API checks what it reads of an import's summary, and keeps the rest as it came. */
export const importSummary = z.custom<ImportSummary>(
  (value) => summaryOutline.safeParse(value).success,
  'Expected an import summary of version 1 or 2, whose counts add up',
);
