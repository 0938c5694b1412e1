import { check } from '../access/index.ts';
import { isRead, routes, type Problem, type Route } from '../api/contract/index.ts';
import type { Transaction } from '../relations/index.ts';
import type { Host } from './host.ts';
import { refuseLockOut } from './people/lock-out.ts';
import { enforce, ProblemError } from './problems.ts';
import { auditRefusal } from './requests/audit-refusal.ts';
import { Callers, type Caller } from './requests/callers.ts';
import type { Handler, Handlers, Stage } from './requests/handler.ts';
import { matcherOf, readInput, tokenOf, type Call } from './requests/read-input.ts';
import { respond, respondWithProblem } from './requests/respond.ts';
import type { TableName } from './storage/rows.ts';

const RIGHTS_TABLES: TableName[] = ['users', 'roles', 'role_user', 'permission_role'];
const REFUSALS: Problem['code'][] = ['unauthenticated', 'forbidden', 'lock-out'];

export const noSuchRoute = () =>
  respondWithProblem(new ProblemError('not-found', 'There is no such route.').problem);

/** The API. A route that the host gives no handler for answers 404 to those who may call it. */
export function createBackend(
  host: Host,
  handlers: Partial<Handlers<typeof routes>>,
): (request: Request) => Promise<Response> {
  const { database } = host;
  const callers = new Callers();
  const endpoints = Object.entries(routes).map(([name, route]) => ({
    name,
    route,
    match: matcherOf(route),
    handler: handlers[name as keyof typeof routes],
  }));

  async function admit({ route: { needs }, request }: Call) {
    if (needs === 'nothing') return null;
    const token = tokenOf(request);
    const userId = token === undefined ? null : await host.identify(token);
    const caller = userId === null ? null : await callers.find(userId);
    if (!caller) throw new ProblemError('unauthenticated', 'Sign in to go on.');
    if (needs !== 'sign-in') enforce(check(caller, needs));
    return caller;
  }

  function transactionFor(call: Call): Stage<Route>['transact'] {
    return (work) => {
      const checkedWork = async ({ written }: Transaction) => {
        // Only a public route has no caller, and `Handler` types it so.
        const result = await work((await admit(call)) as Caller);
        // Going by what was written, not by which route wrote it, leaves no way to forget these.
        if (RIGHTS_TABLES.some((table) => written.has(table))) {
          await refuseLockOut();
          await callers.dropEverywhere();
          await host.afterRightsChange?.();
        }
        return result;
      };
      return database.transact(isRead(call.route) ? 'r' : 'rw', checkedWork, call.request.signal);
    };
  }

  /** The one way from a request to a handler: authenticate, authorise, validate, transact, reply. */
  async function answer(call: Call, handler: Handler<Route> | undefined): Promise<Response> {
    const { route, request } = call;
    try {
      // Rights are checked before the body is read, and again in the transaction that acts.
      await database.transact('r', async () => await admit(call));
      if (!handler) throw new ProblemError('not-found', 'This workspace does not offer that.');
      const input = await readInput(call, host);
      const transact = transactionFor(call);
      const result = await (typeof handler === 'function'
        ? transact((caller) => handler(input, caller))
        : handler.inStages(input, { transact, host, request }));
      return respond(route, result);
    } catch (error) {
      request.signal.throwIfAborted();
      const problem = toProblem(error);
      if (REFUSALS.includes(problem.code)) await auditRefusal(call, problem, host);
      return respondWithProblem(problem);
    }
  }

  return async (request) => {
    const { pathname } = new URL(request.url);
    for (const { name, route, match, handler } of endpoints) {
      const path = match(request.method, pathname);
      if (path) return answer({ name, route, path, request }, handler);
    }
    return noSuchRoute();
  };
}

function toProblem(error: unknown): Problem {
  if (error instanceof ProblemError) return error.problem;
  // The cause may name a server's files, so it goes only to the log.
  console.error(error);
  return new ProblemError('internal', 'The request failed unexpectedly. The log has the cause.')
    .problem;
}
