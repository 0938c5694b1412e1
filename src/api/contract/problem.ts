import * as z from 'zod/mini';
import { permission } from './fields.ts';

/** Each kind of failure, with its status and its title. */
export const PROBLEMS = {
  unauthenticated: { status: 401, title: 'Not signed in' },
  forbidden: { status: 403, title: 'Not allowed' },
  'not-found': { status: 404, title: 'Not found' },
  conflict: { status: 409, title: 'Changed meanwhile' },
  'lock-out': { status: 409, title: 'Would lock the workspace' },
  'too-large': { status: 413, title: 'Too large' },
  invalid: { status: 422, title: 'Invalid request' },
  'backup-damaged': { status: 422, title: 'Damaged backup' },
  'backup-newer': { status: 422, title: 'Newer backup' },
  'too-many-attempts': { status: 429, title: 'Too many attempts' },
  internal: { status: 500, title: 'Unexpected error' },
  'storage-unavailable': { status: 503, title: 'Storage unavailable' },
  'schema-outdated': { status: 503, title: 'Reload needed' },
  'storage-full': { status: 507, title: 'Storage full' },
} as const;

export type ProblemCode = keyof typeof PROBLEMS;

/** RFC 9457 problem details, with three members of our own. */
export const problemSchema = z.object({
  type: z.string(),
  title: z.string(),
  status: z.int(),
  detail: z.string(),
  code: z.enum(Object.keys(PROBLEMS) as ProblemCode[]),
  missing: z.optional(z.array(permission)),
  errors: z.optional(z.array(z.object({ field: z.string(), message: z.string() }))),
});

export type Problem = z.output<typeof problemSchema>;
