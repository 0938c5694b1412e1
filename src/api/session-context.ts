import { createContext, use, useSyncExternalStore } from 'react';
import type { Session } from './session.ts';
import type { AccountClient } from './account-client.ts';

export const SessionContext = createContext<{ session: Session; account: AccountClient } | null>(
  null,
);

function useProvided() {
  const provided = use(SessionContext);
  if (!provided) throw new Error('The API’s hooks need an <ApiProvider> above them.');
  return provided;
}

export const useAccountClient = (): AccountClient => useProvided().account;

export function useSession() {
  const { session, account } = useProvided();
  const { outage } = useSyncExternalStore(session.subscribe, session.getState);
  const { kind, signIn, signInThrough, signOut, onForget } = session;
  return { signedIn: account.signedIn, kind, outage, signIn, signInThrough, signOut, onForget };
}
