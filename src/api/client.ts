import { ApiError } from './api-error.ts';
import {
  API_PREFIX,
  blob,
  packContainer,
  problemSchema,
  usesQuery,
  type Route,
} from './contract/index.ts';

export type Fetch = (request: Request) => Promise<Response>;

export interface Connection {
  fetch: Fetch;
  /** The address that `/api` lies under. An API that answers in the page needs none. */
  baseUrl?: string;
}

export type Call = <Input extends object, Reply>(
  route: Route<Input, Reply>,
  input: NoInfer<Input>,
  signal?: AbortSignal,
) => Promise<Reply>;

/** A name that is reserved never to resolve, so a request to it cannot leave the page. */
const IN_PAGE_URL = 'http://milepost.invalid';

/** A function that calls any route of the contract as the holder of a token. */
export function createClient(connection: Connection, token: string | null): Call {
  const { fetch, baseUrl = IN_PAGE_URL } = connection;
  const root = baseUrl.replace(/\/+$/, '') + API_PREFIX;

  return async (route, input, signal) => {
    const { address, body, type } = encode(route, input);
    const headers = new Headers();
    if (token !== null) headers.set('Authorization', `Bearer ${token}`);
    if (type) headers.set('Content-Type', type);
    const request = new Request(root + address, { method: route.method, headers, body, signal });

    try {
      return await decode(route, await fetch(request));
    } catch (cause) {
      signal?.throwIfAborted();
      if (cause instanceof ApiError) throw cause;
      const detail = 'The API could not be reached. Check the connection, or reload the page.';
      throw new ApiError({ code: 'unreachable', status: 0, detail }, { cause });
    }
  };
}

function encode(route: Route, input: object): { address: string; body?: BodyInit; type?: string } {
  const fields = new Map<string, unknown>(Object.entries(input));
  const address = route.path.replace(/:(\w+)/g, (_segment, name: string) => {
    const value = String(fields.get(name));
    fields.delete(name);
    return encodeURIComponent(value);
  });

  if (usesQuery(route)) {
    const given = [...fields].filter(([, value]) => value !== undefined);
    const query = new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
    return { address: given.length > 0 ? `${address}?${query.toString()}` : address };
  }
  const rest = Object.fromEntries(fields);
  if (!route.body) return { address, body: JSON.stringify(rest), type: 'application/json' };
  const body = route.body === 'file' ? blob.parse(rest.file) : packContainer(rest);
  return { address, body, type: 'application/octet-stream' };
}

async function decode<Reply>(route: Route<unknown, Reply>, response: Response): Promise<Reply> {
  const { status } = response;
  const json = () => response.json().catch(() => undefined) as Promise<unknown>;
  const unexpected = (cause: unknown) => {
    const detail = `The API gave an unexpected reply (${status}) to ${route.method} ${route.path}.`;
    return new ApiError({ code: 'unexpected-reply', status, detail }, { cause });
  };

  if (!response.ok) {
    const problem = problemSchema.safeParse(await json());
    throw problem.success ? new ApiError(problem.data) : unexpected(problem.error);
  }
  const wantsFile = (route.reply as unknown) === blob;
  const reply = route.reply.safeParse(await (wantsFile ? response.blob() : json()));
  if (!reply.success) throw unexpected(reply.error);
  return reply.data;
}
