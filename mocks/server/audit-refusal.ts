import type { Problem, Route } from '../../src/api/contract/index.ts';
import { User } from '../models/index.ts';
import type { Database } from '../storage/database.ts';
import { audit } from './audit-log.ts';
import type { PathFields } from './route-handler.ts';
import { userIdOf } from './tokens.ts';

interface Attempt {
  /** The route's, as in `trashDataset`. */
  name: string;
  route: Route;
  path: PathFields;
  request: Request;
}

const LONGEST_TARGET = 200;

/** Records what a known user was refused, and on which record. */
export async function auditRefusal(
  { name, route, path, request }: Attempt,
  problem: Problem,
  database: Database,
): Promise<void> {
  const userId = userIdOf(request);
  if (userId === null) return;
  const words = name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  const address = route.path.replace(/:(\w+)/g, (_, field: string) => path[field] ?? '');
  const target = {
    id: `${route.method} ${address}`.slice(0, LONGEST_TARGET),
    name: words.charAt(0).toUpperCase() + words.slice(1),
  };

  await database
    .transact('rw', async () => {
      const user = await User.withTrashed().find(userId);
      if (user) await audit(user, 'request.refused', target, { reason: problem.detail });
    })
    // A refusal stands even where there is no room to record it.
    .catch(() => undefined);
}
