import { createContext, use, useSyncExternalStore } from 'react';
import type { Session } from './session.ts';
import type { Visit } from './visit.ts';

export const SessionContext = createContext<{ session: Session; visit: Visit } | null>(null);

function useProvided() {
  const provided = use(SessionContext);
  if (!provided) throw new Error('The API’s hooks need an <ApiProvider> above them.');
  return provided;
}

export const useVisit = (): Visit => useProvided().visit;

export function useSession() {
  const { session, visit } = useProvided();
  const { outage } = useSyncExternalStore(session.subscribe, session.getState);
  const { signIn, signOut, onForget } = session;
  return { signedIn: visit.signedIn, outage, signIn, signOut, onForget };
}
