import { check, holdsPermanently } from '../access/index.ts';
import type { sessionRoutes } from '../api/contract/index.ts';
import { audit } from '../backend/audit-log.ts';
import { User } from '../backend/models/index.ts';
import { activeUsers } from '../backend/people/lock-out.ts';
import { findUser } from '../backend/people/present-user.ts';
import { enforce, ignoreFullStorage, invalid, ProblemError } from '../backend/problems.ts';
import type { Handlers } from '../backend/requests/handler.ts';
import { tokenOf } from '../backend/requests/read-input.ts';
import { uniqueKey } from '../backend/storage/rows.ts';
import { Attempts } from './attempts.ts';
import { findLink, makeLink, Password, Session, setPassword, startSession } from './credentials.ts';
import { hashPassword, hashSecret, matchesPassword, type PasswordHash } from './secrets.ts';

type SignInRoutes = Omit<typeof sessionRoutes, 'getMe' | 'updatePreferences'>;

const deadLink = () =>
  new ProblemError('forbidden', 'This link has expired or has been used. Ask for a new one.');

const hashOf = async (userId: string) => (await Password.where('userId', userId).first())?.hash;

/** A password is checked outside the transaction that acts on it, and may change in between. */
const isStill = async (hash: PasswordHash | undefined, userId: string) =>
  (await hashOf(userId))?.key === hash?.key;

const findActiveUser = async (id: string | null) => {
  const user = id === null ? null : await User.with('roles.permissions').find(id);
  return user?.isPresent() ? user : null;
};

/** Its maker must still be allowed to make it, or a link kept for later would outgrow their rights. */
async function userOfLink(code: string): Promise<User> {
  const link = await findLink(code);
  const user = link && (await findActiveUser(link.userId));
  if (!user) throw deadLink();
  if (link.madeById === null) return user;
  const grants = (await findActiveUser(link.madeById))?.grants() ?? [];
  const verdict = check({ id: link.madeById, grants }, 'reinstateUser', { grants: user.grants() });
  if (verdict.state !== 'allowed') throw deadLink();
  return user;
}

async function refuseUnlessFirst(code: string): Promise<void> {
  if ((await findLink(code))?.userId !== null || (await User.withTrashed().exists()))
    throw deadLink();
}

export function signInHandlers(addressOf: (request: Request) => string): Handlers<SignInRoutes> {
  const attempts = new Attempts();
  return {
    listAccounts: () => Promise.resolve([]),

    signIn: {
      async inStages({ userId, email, password }, { transact, host, request }) {
        if (userId !== undefined || email === undefined || password === undefined)
          throw new ProblemError(
            'unauthenticated',
            'Sign in with an e-mail address and a password.',
          );
        const emailKey = uniqueKey(email.trim());
        return attempts.limit(addressOf(request), emailKey, async () => {
          const [user, hash] = await host.database.transact('r', async () => {
            const found = await User.withTrashed().where('emailKey', emailKey).first();
            return [found, await hashOf(found?.id ?? '')] as const;
          });
          const isRight = await matchesPassword(password, hash);
          const session =
            user &&
            isRight &&
            (await transact(async () => {
              if (!(await findActiveUser(user.id)) || !(await isStill(hash, user.id))) return null;
              await audit(user, 'session.started', null);
              return await startSession(user.id);
            }));
          if (session) return session;

          // What was typed stays out of the log, since people type passwords in the wrong field.
          const reason = !user
            ? 'No account has that address.'
            : user.isPresent()
              ? 'The password was wrong.'
              : 'The account has been deactivated or deleted.';
          await transact(() => audit(user, 'session.refused', null, { reason })).catch(
            ignoreFullStorage,
          );
          throw new ProblemError('unauthenticated', 'The e-mail address or the password is wrong.');
        });
      },
    },

    signOut: {
      async inStages(_input, { transact, request }) {
        await transact(() => Session.where('id', hashSecret(tokenOf(request) ?? '')).delete());
      },
    },

    setUp: {
      inStages: ({ code, name, email, password }, { transact, request }) =>
        attempts.limit(addressOf(request), null, async () => {
          await transact(() => refuseUnlessFirst(code));
          const hash = await hashPassword(password);
          return transact(async () => {
            await refuseUnlessFirst(code);
            const details = { name, email, emailKey: uniqueKey(email), teamId: null };
            const user = await User.create({
              ...details,
              active: true,
              version: 1,
              deletedAt: null,
            });
            await user.roles().attach('administrator', {
              expiresAt: null,
              assignedById: user.id,
              assignedAt: user.createdAt,
            });
            await setPassword(user.id, hash);
            await audit(user, 'user.created', user, {
              after: { name, email, roles: ['Administrator'] },
            });
            return await startSession(user.id);
          });
        }),
    },

    async createLink({ id }, caller) {
      const user = await findUser(id);
      enforce(check(caller, 'reinstateUser', { grants: user.grants() }));
      if (!user.active) throw invalid('id', 'Reactivate this user first');
      await audit(caller, 'link.created', user);
      return await makeLink(id, caller.id);
    },

    join: {
      inStages: ({ code, password }, { transact, request }) =>
        attempts.limit(addressOf(request), null, async () => {
          await transact(() => userOfLink(code));
          const hash = await hashPassword(password);
          return transact(async () => {
            const user = await userOfLink(code);
            await setPassword(user.id, hash);
            await attempts.forgive(user.emailKey);
            await audit(user, 'password.changed', user);
            await audit(user, 'session.started', null);
            return await startSession(user.id);
          });
        }),
    },

    changePassword: {
      async inStages({ currentPassword, password }, { transact, request }) {
        const wrong = () => invalid('currentPassword', 'This is not your current password');
        const [{ emailKey }, current] = await transact(
          async ({ id }) => [await User.findOrFail(id), await hashOf(id)] as const,
        );
        await attempts.limit(addressOf(request), emailKey, async () => {
          if (!(await matchesPassword(currentPassword, current))) throw wrong();
        });
        const hash = await hashPassword(password);
        await transact(async (caller) => {
          if (!(await isStill(current, caller.id))) throw wrong();
          await setPassword(caller.id, hash, tokenOf(request));
          await audit(caller, 'password.changed', caller);
        });
      },
    },
  };
}

/** For a command on the server's own machine, which needs no sign-in. */
export async function makeRecoveryLink(email: string) {
  const user = await User.where('emailKey', uniqueKey(email)).first();
  if (user?.isPresent()) {
    await audit(null, 'link.created', user);
    return await makeLink(user.id, null);
  }
  const managers = (await activeUsers()).filter((each) =>
    holdsPermanently(each.grants(), 'users.manage'),
  );
  const hint =
    managers.length > 0
      ? `These can manage users: ${managers.map((each) => each.email).join(', ')}.`
      : 'Start the server to set up the first one.';
  throw new Error(`No active account has the address ${email}. ${hint}`);
}
