import { getResponse } from 'msw';
import { routes } from '../src/api/contract/index.ts';
import { handlers } from './handlers/index.ts';
import { demoTables } from './seed/demo-tables.ts';
import { prepareSamples } from './seed/with-samples.ts';
import { Callers } from './server/callers.ts';
import { ProblemError } from './server/problems.ts';
import { respondWithProblem } from './server/respond.ts';
import { wrap } from './server/wrapper.ts';
import { Database } from './storage/database.ts';

export interface MockApiOptions {
  databaseName?: string;
  /** Whether a new workspace gets the sample datasets. */
  samples?: boolean;
}

/** The API, answering in the page from IndexedDB. Its `fetch` stands in for the real one. */
export function createMockApi({ databaseName = 'milepost', samples = true }: MockApiOptions = {}) {
  const database = new Database(databaseName, () => {
    if (samples) prepareSamples();
    return demoTables({ samples });
  });
  const workspace = { database, callers: new Callers() };
  const names = Object.keys(routes) as (keyof typeof routes)[];
  const wrapped = names.map((name) => wrap(name, routes[name], handlers[name], workspace));

  return {
    fetch: async (request: Request): Promise<Response> =>
      (await getResponse(wrapped, request)) ??
      respondWithProblem(new ProblemError('not-found', 'There is no such route.').problem),
  };
}
