import { useMutation, useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import { check, type Question, type Verdict } from '../../access/index.ts';
import { routes, type Route } from '../contract/index.ts';
import { useAccountClient, useSession } from '../session-context.ts';
import { useRead, useWrite } from './use-route.ts';

export const useAccounts = () => useRead(routes.listAccounts, {});
export const useMyAccess = () => useRead(routes.getMyAccess, {});
export const useUpdatePreferences = () => useWrite(routes.updatePreferences);
export const useChangePassword = () => useWrite(routes.changePassword);

function useSignInThrough<Input extends object>(route: Route<Input, { token: string }>) {
  const { signInThrough } = useSession();
  return useMutation({ mutationFn: (input: Input) => signInThrough(route, input) });
}
export const useSignIn = () => useSignInThrough(routes.signIn);
export const useSetUp = () => useSignInThrough(routes.setUp);
export const useJoin = () => useSignInThrough(routes.join);

/** The time zone of the user's preferences, or else the browser's. */
export const useOwnZone = () =>
  useMe().data?.preferences.timeZone ?? Intl.DateTimeFormat().resolvedOptions().timeZone;

/** The signed-in user. It has no data while nobody is signed in. */
export function useMe() {
  const account = useAccountClient();
  return useQuery({ ...account.me, enabled: account.signedIn });
}

/**
 * Asks what the signed-in user may do. Until their rights have loaded, everything is hidden.
 *
 * @example
 * const check = useCheck();
 * check('audit.view');
 * check(['users.view', 'users.manage']);
 * check('renameDataset', dataset);
 */
export function useCheck(): (...question: Question) => Verdict {
  const me = useMe().data;
  return useMemo(() => {
    const actor = { id: me?.user.id ?? '', grants: me?.grants ?? [] };
    return (...question) => check(actor, ...question);
  }, [me]);
}
