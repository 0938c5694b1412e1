import { hasExpired, type Actor } from '../../access/index.ts';
import type { Account } from '../../api/contract/index.ts';
import { Meta, RIGHTS_REVISION, User } from '../models/index.ts';
import { newId } from '../storage/new-id.ts';

/** The user behind a request. */
export interface Caller extends Actor {
  name: string;
  roles: Account['roles'];
}

/** Needs `roles` loaded. */
export function currentRoles(user: User): Account['roles'] {
  return [...user.related('roles')]
    .map(({ id, name, description, pivot }) => ({
      id,
      name,
      description,
      expiresAt: pivot.expiresAt,
    }))
    .filter(({ expiresAt }) => !hasExpired(expiresAt));
}

/**
 * Caches each user's effective permissions. The revision that they were computed at is kept in the
 * database and read in the request's transaction, so a change in any tab drops them.
 */
export class Callers {
  readonly #cache = new Map<string, Caller>();
  #revision: string | undefined;

  /** `null` for a user who cannot sign in. */
  async find(userId: string): Promise<Caller | null> {
    const revision = (await Meta.find(RIGHTS_REVISION))?.value;
    if (revision === undefined || revision !== this.#revision) this.#cache.clear();
    this.#revision = revision;

    const cached = this.#cache.get(userId);
    if (cached?.roles.every(({ expiresAt }) => !hasExpired(expiresAt))) return cached;

    const user = await User.with('roles.permissions').find(userId);
    if (!user?.isPresent()) return null;
    // The roles are read first: one that expires between the two lines then drops the entry.
    const roles = currentRoles(user);
    const caller = { id: user.id, name: user.name, roles, grants: user.grants() };
    this.#cache.set(userId, caller);
    return caller;
  }

  /** A random revision cannot come round again after a rollback or a restore, as a count could. */
  async dropEverywhere(): Promise<void> {
    await Meta.where('key', RIGHTS_REVISION).delete();
    await Meta.create({ key: RIGHTS_REVISION, value: newId() });
  }
}
