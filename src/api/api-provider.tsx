import { QueryClientProvider } from '@tanstack/react-query';
import { useMemo, useSyncExternalStore, type ReactNode } from 'react';
import { SessionContext } from './session-context.ts';
import type { Session } from './session.ts';

/** Its children mount afresh for each account, so no state of theirs outlives a switch. */
export function ApiProvider({ session, children }: { session: Session; children: ReactNode }) {
  const { account } = useSyncExternalStore(session.subscribe, session.getState);
  const provided = useMemo(() => ({ session, account }), [session, account]);
  return (
    <SessionContext key={account.id} value={provided}>
      <QueryClientProvider client={account.queries}>{children}</QueryClientProvider>
    </SessionContext>
  );
}
