import { outlasts, type Actor, type Grant } from './grants.ts';
import { namePermissions, type Permission } from './permissions.ts';
import { allOf, ALLOWED, disabled, holds, type Verdict } from './verdict.ts';

/** Refuses unless the actor holds all these permissions. `lead` begins the reason. */
export function holdsAll(actor: Actor, permissions: readonly Permission[], lead: string): Verdict {
  const missing = permissions.filter((permission) => holds(actor, permission).state !== 'allowed');
  if (missing.length === 0) return ALLOWED;
  return disabled(`${lead} ${nameSome(missing)}, which you do not hold`, missing);
}

/** One can give only what one holds, and for no longer than one holds it. */
export function mayGive(actor: Actor, grants: readonly Grant[]): Verdict {
  const permissions = grants.map(({ permission }) => permission);
  const tooLong = actor.grants
    .filter((own) =>
      grants.some(
        (given) => given.permission === own.permission && outlasts(given.until, own.until),
      ),
    )
    .map(({ permission }) => permission);

  return allOf(
    holdsAll(actor, [...new Set(permissions)], 'This would grant'),
    tooLong.length === 0
      ? ALLOWED
      : disabled(`This would grant ${nameSome(tooLong)} for longer than you hold it`, tooLong),
  );
}

const MOST_NAMED = 3;

/** A reason has to fit in a tooltip. */
function nameSome(permissions: Permission[]): string {
  if (permissions.length <= MOST_NAMED) return namePermissions(permissions, 'and');
  return `${namePermissions(permissions.slice(0, 1), 'and')} and ${permissions.length - 1} more`;
}
