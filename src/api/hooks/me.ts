import { useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import { check, createActor, type Question, type Verdict } from '../../access/index.ts';
import { routes } from '../contract/index.ts';
import { useVisit } from '../session-context.ts';
import { useRead, useWrite } from './use-route.ts';

export const useAccounts = () => useRead(routes.listAccounts, {});
export const useMyAccess = () => useRead(routes.getMyAccess, {});
export const useUpdatePreferences = () => useWrite(routes.updatePreferences);

/** The signed-in user. It has no data while nobody is signed in. */
export function useMe() {
  const visit = useVisit();
  return useQuery({ ...visit.me, enabled: visit.signedIn });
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
    const actor = createActor(me?.user.id ?? '', me?.grants ?? [], me?.rules ?? []);
    return (...question) => check(actor, ...question);
  }, [me]);
}
