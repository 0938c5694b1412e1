import { RequestHandler } from 'msw';
import { API_PREFIX, type Route } from '../../src/api/contract/index.ts';

export type PathFields = Record<string, string>;

/**
 * An MSW handler for one route of the contract, under any origin and folder. It stands in for
 * `http.get` and its kin, whose cookie jar would add a list of all public suffixes to the download.
 */
export class RouteHandler extends RequestHandler {
  readonly #matches: (request: Request) => boolean;

  constructor(route: Route, answer: (request: Request, fields: PathFields) => Promise<Response>) {
    const pattern = new RegExp(`${API_PREFIX}${route.path.replace(/:(\w+)/g, '(?<$1>[^/]+)')}$`);
    const match = (request: Request) => pattern.exec(new URL(request.url).pathname);
    super({
      info: { header: `${route.method} ${route.path}` },
      resolver: ({ request }: { request: Request }) =>
        answer(request, { ...match(request)?.groups }),
    });
    this.#matches = (request) => request.method === route.method && match(request) !== null;
  }

  predicate({ request }: { request: Request }): boolean {
    return this.#matches(request);
  }

  log(): void {
    // Requests stay out of the console: their bodies can be hundreds of megabytes.
  }
}
