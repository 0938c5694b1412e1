import type { Problem } from '../../api/contract/index.ts';
import { audit } from '../audit-log.ts';
import type { Host } from '../host.ts';
import { User } from '../models/index.ts';
import { tokenOf, type Call } from './read-input.ts';

const LONGEST_TARGET = 200;

/** Records what a known user was refused, and on which record. */
export async function auditRefusal(
  { name, route, path, request }: Call,
  problem: Problem,
  host: Host,
): Promise<void> {
  const token = tokenOf(request);
  if (token === undefined) return;
  const words = name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  const address = route.path.replace(/:(\w+)/g, (_, field: string) => path[field] ?? '');
  const target = {
    id: `${route.method} ${address}`.slice(0, LONGEST_TARGET),
    name: words.charAt(0).toUpperCase() + words.slice(1),
  };

  await host.database
    .transact('rw', async () => {
      const userId = await host.identify(token);
      const user = userId === null ? null : await User.withTrashed().find(userId);
      if (user) await audit(user, 'request.refused', target, { reason: problem.detail });
    })
    // A refusal stands even where there is no room to record it.
    .catch(() => undefined);
}
