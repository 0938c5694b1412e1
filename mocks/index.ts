import { getResponse, RequestHandler } from 'msw';
import { routes, type Route } from '../src/api/contract/index.ts';
import { createBackend, noSuchRoute } from '../src/backend/backend.ts';
import type { Kept } from '../src/backend/host.ts';
import { matcherOf } from '../src/backend/requests/read-input.ts';
import { BrowserDatabase } from './database.ts';
import { demoHandlers, userIdOf } from './demo-handlers.ts';
import { demoTables } from './seed/demo-tables.ts';
import { prepareSamples } from './seed/with-samples.ts';

export interface MockApiOptions {
  databaseName?: string;
  /** Whether a new workspace gets the sample datasets. */
  samples?: boolean;
}

/** The API, answering in the page from IndexedDB. Its `fetch` stands in for the real one. */
export function createMockApi({ databaseName = 'milepost', samples = true }: MockApiOptions = {}) {
  const database = new BrowserDatabase(databaseName, () => {
    if (samples) prepareSamples();
    return demoTables({ samples });
  });
  const backend = createBackend(
    {
      database,
      identify: (token) => Promise.resolve(userIdOf(token)),
      readBody: (request) => request.blob(),
      // IndexedDB keeps Blobs in the rows themselves.
      keepParts: (parts) => Promise.resolve(parts as Kept<typeof parts>),
      openPart: (kept) => Promise.resolve(kept as Blob),
    },
    demoHandlers,
  );
  const handlers = Object.values(routes).map((route) => new RouteHandler(route, backend));
  return {
    fetch: async (request: Request): Promise<Response> =>
      (await getResponse(handlers, request)) ?? noSuchRoute(),
  };
}

/**
 * An MSW handler for one route of the contract. It stands in for `http.get` and its kin, whose
 * cookie jar would add a list of all public suffixes to the download.
 */
class RouteHandler extends RequestHandler {
  readonly #match: ReturnType<typeof matcherOf>;

  constructor(route: Route, answer: (request: Request) => Promise<Response>) {
    super({
      info: { header: `${route.method} ${route.path}` },
      resolver: ({ request }: { request: Request }) => answer(request),
    });
    this.#match = matcherOf(route);
  }

  predicate({ request }: { request: Request }): boolean {
    return this.#match(request.method, new URL(request.url).pathname) !== null;
  }

  log(): void {
    // Requests stay out of the console: their bodies can be hundreds of megabytes.
  }
}
