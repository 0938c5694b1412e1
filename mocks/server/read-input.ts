import * as z from 'zod/mini';
import english from 'zod/v4/locales/en.js';
import { unpack, usesQuery, type Route } from '../../src/api/contract/index.ts';
import { invalid, ProblemError } from './problems.ts';
import type { PathFields } from './route-handler.ts';

z.config(english());

/** Gathers a request's path, query and body into the route's input, and validates it. */
export async function readInput(route: Route, request: Request, path: PathFields) {
  const fields = await readFields(route, request, path).catch(() => {
    throw invalid('body', 'The request could not be read');
  });
  const input = route.input.safeParse(fields);
  if (input.success) return input.data;

  const errors = input.error.issues.map(({ path, message }) => ({
    field: path.join('.'),
    message,
  }));
  const detail = errors.map(({ field, message }) => `${message} (${field}).`).join(' ');
  throw new ProblemError('invalid', detail, { errors });
}

async function readFields(route: Route, request: Request, path: PathFields): Promise<object> {
  const inPath = Object.entries(path).map(
    ([name, text]) => [name, decodeURIComponent(text)] as const,
  );
  const rest = z.looseObject({}).parse(await readRest(route, request));
  return { ...rest, ...Object.fromEntries(inPath) };
}

async function readRest(route: Route, request: Request): Promise<unknown> {
  if (usesQuery(route)) return Object.fromEntries(new URL(request.url).searchParams);
  if (route.body === 'file') return { file: await request.blob() };
  if (route.body === 'container') return unpack(await request.blob());
  return JSON.parse((await request.text()) || '{}');
}
