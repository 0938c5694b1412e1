import * as z from 'zod/mini';
import { PERMISSIONS } from '../../access/index.ts';

export const TEXT_LIMITS = { name: 200, description: 2000, comment: 5000, tag: 40, tags: 20 };

const text = (most: number) =>
  z.string().check(z.trim(), z.maxLength(most, `Use at most ${most} characters`));
const filled = (most: number, hint: string) => text(most).check(z.minLength(1, hint));

export const name = filled(TEXT_LIMITS.name, 'Enter a name');
export const description = text(TEXT_LIMITS.description);
export const commentText = filled(TEXT_LIMITS.comment, 'Write a comment');
export const email = z.pipe(
  z.string().check(z.trim(), z.maxLength(254)),
  z.email({ pattern: z.regexes.unicodeEmail, error: 'Enter an e-mail address' }),
);
export const search = z.optional(z.string());

/** Tags are lower case, so that "Roads" and "roads" are one tag. */
export const tag = filled(TEXT_LIMITS.tag, 'A tag cannot be blank').check(z.toLowerCase());
export const tags = z
  .array(tag)
  .check(z.maxLength(TEXT_LIMITS.tags, `Use at most ${TEXT_LIMITS.tags} tags`));

export const id = z.string().check(z.minLength(1));
export const byId = z.object({ id });
export const named = z.object({ id, name: z.string() });

/** Rises with each edit of a record. An edit sends the one it read, and gets a 409 if stale. */
export const version = z.int().check(z.minimum(1));
export const count = z.int().check(z.minimum(0));
/** In UTC, a later one would have a year of five digits, which this same schema could not read. */
const LATEST_TIME = Date.parse('9999-12-31T23:59:59.999Z');
export const time = z.iso
  .datetime({ offset: true })
  .check(z.refine((text) => !(Date.parse(text) > LATEST_TIME), 'Choose an earlier time'));
export const expiry = z.nullable(time);
export const permission = z.enum(PERMISSIONS);
export const grant = z.object({ permission, until: expiry });

const whole = (most: number) => z.pipe(z.coerce.number(), z.int().check(z.gte(1), z.lte(most)));

/** Pages are numbered from 1. */
export const paging = z.partial(z.object({ page: whole(1e9), pageSize: whole(200) }));

/** A query carries text, so it spells a boolean out. */
export const flag = z.optional(z.stringbool());

export const distinctIds = (message: string) =>
  z.refine<{ id: string }[]>(
    (items) => new Set(items.map((item) => item.id)).size === items.length,
    message,
  );

export type Named = z.output<typeof named>;
