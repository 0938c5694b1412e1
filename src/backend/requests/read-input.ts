import * as z from 'zod/mini';
import english from 'zod/v4/locales/en.js';
import { API_PREFIX, unpackContainer, usesQuery, type Route } from '../../api/contract/index.ts';
import type { Host } from '../host.ts';
import { invalid, ProblemError } from '../problems.ts';

z.config(english());

export type PathFields = Record<string, string>;

/** Returns a test of whether a request is for the route, under any origin and folder. */
export function matcherOf(route: Route): (method: string, pathname: string) => PathFields | null {
  const pattern = new RegExp(`${API_PREFIX}${route.path.replace(/:(\w+)/g, '(?<$1>[^/]+)')}$`);
  return (method, pathname) => {
    const match = method === route.method && pattern.exec(pathname);
    return match ? { ...match.groups } : null;
  };
}

export const tokenOf = (request: Request) =>
  /^Bearer (\S+)$/.exec(request.headers.get('Authorization') ?? '')?.[1];

/** One request, with the route that it is for. */
export interface Call {
  /** The route's, as in `trashDataset`. */
  name: string;
  route: Route;
  path: PathFields;
  request: Request;
}

/** Gathers a request's path, query and body into the route's input, and validates it. */
export async function readInput(call: Call, host: Host) {
  const { route } = call;
  const fields = await readFields(call, host).catch((error: unknown) => {
    throw error instanceof ProblemError ? error : invalid('body', 'The request could not be read');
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

async function readFields({ route, request, path }: Call, host: Host): Promise<object> {
  const inPath = Object.entries(path).map(
    ([name, text]) => [name, decodeURIComponent(text)] as const,
  );
  const rest = z.looseObject({}).parse(await readRest(route, request, host));
  return { ...rest, ...Object.fromEntries(inPath) };
}

async function readRest(route: Route, request: Request, host: Host): Promise<unknown> {
  if (usesQuery(route)) return Object.fromEntries(new URL(request.url).searchParams);
  const body = await host.readBody(request, route);
  if (route.body === 'file') return { file: body };
  if (route.body === 'container') return unpackContainer(body);
  return JSON.parse((await body.text()) || '{}');
}
