import { check } from '../../src/access/index.ts';
import type { Problem, Route } from '../../src/api/contract/index.ts';
import type { Database } from '../storage/database.ts';
import type { TableName } from '../storage/rows.ts';
import { auditRefusal } from './audit-refusal.ts';
import type { Caller, Callers } from './callers.ts';
import type { Handler, Stage } from './handler.ts';
import { refuseLockOut } from './lock-out.ts';
import { enforce, ProblemError } from './problems.ts';
import { readInput } from './read-input.ts';
import { respond, respondWithProblem } from './respond.ts';
import { RouteHandler } from './route-handler.ts';
import { userIdOf } from './tokens.ts';

export interface Workspace {
  database: Database;
  callers: Callers;
}

const RIGHTS_TABLES: TableName[] = ['users', 'roles', 'role_user', 'permission_role'];
const REFUSALS: Problem['code'][] = ['unauthenticated', 'forbidden', 'lock-out'];

/** The one way from a request to a handler: authenticate, authorise, validate, transact, reply. */
export function wrap(name: string, route: Route, handler: Handler<Route>, workspace: Workspace) {
  const { database } = workspace;

  return new RouteHandler(route, async (request, path) => {
    try {
      // Rights are checked before the body is read, and again in the transaction that acts.
      await database.transact('r', async () => await admit(route, request, workspace));
      const input = await readInput(route, request, path);
      const transact = transactionFor(route, request, workspace);
      const result = await (typeof handler === 'function'
        ? transact((caller) => handler(input, caller))
        : handler.inStages(input, { transact, database }));
      return respond(route, result);
    } catch (error) {
      request.signal.throwIfAborted();
      const problem = toProblem(error);
      if (REFUSALS.includes(problem.code)) {
        await auditRefusal({ name, route, path, request }, problem, database);
      }
      return respondWithProblem(problem);
    }
  });
}

async function admit({ needs }: Route, request: Request, { callers }: Workspace) {
  if (needs === 'nothing') return null;
  const userId = userIdOf(request);
  const caller = userId === null ? null : await callers.find(userId);
  if (!caller) throw new ProblemError('unauthenticated', 'Sign in to go on.');
  if (needs !== 'sign-in') enforce(check(caller, needs));
  return caller;
}

function transactionFor(
  route: Route,
  request: Request,
  workspace: Workspace,
): Stage<Route>['transact'] {
  const { database, callers } = workspace;
  const mode = route.method === 'GET' ? 'r' : 'rw';

  return (work) => {
    const checkedWork = async () => {
      // Only a public route has no caller, and `Handler` types it so.
      const result = await work((await admit(route, request, workspace)) as Caller);
      // Going by what was written, not by which route wrote it, leaves no way to forget these.
      if (database.hasWritten(RIGHTS_TABLES)) {
        await refuseLockOut();
        await callers.dropEverywhere();
      }
      return result;
    };
    return database.transact(mode, checkedWork, request.signal);
  };
}

function toProblem(error: unknown): Problem {
  if (error instanceof ProblemError) return error.problem;
  console.error(error);
  const cause = error instanceof Error ? error.message : String(error);
  return new ProblemError('internal', `The request failed: ${cause}`).problem;
}
