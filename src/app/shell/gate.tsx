import { useLocation } from '@tanstack/react-router';
import { lazy, Suspense } from 'react';
import { useMe, useSession } from '../../api/index.ts';
import { DropAnywhere } from '../../features/import/files/drop-anywhere.tsx';
import { SignInPage } from '../../features/sign-in/sign-in-page.tsx';
import { Loaded } from '../../ui/loaded.tsx';
import { LoadingState } from '../../ui/states.tsx';
import { Outage } from './error-pages.tsx';

const Shell = lazy(async () => ({ default: (await import('./shell.tsx')).Shell }));

/** Shows nothing of the workspace until it is known who is here. Signing in keeps the URL. */
export function Gate() {
  const { signedIn, kind, outage } = useSession();
  const isLink = useLocation({ select: ({ pathname }) => ['/setup', '/join'].includes(pathname) });
  const me = useMe();
  if (outage) return <Outage error={outage} />;
  if (!signedIn || (isLink && kind === 'team')) {
    return (
      <>
        <SignInPage />
        <DropAnywhere offer={{ refusal: 'Sign in first, then drop the files again.' }} />
      </>
    );
  }
  return (
    <Suspense fallback={<LoadingState />}>
      {/* A refetch that fails must not end an import, or close a form. */}
      <Loaded query={{ ...me, error: me.data ? null : me.error }} what="your account">
        {(data) => <Shell me={data} />}
      </Loaded>
    </Suspense>
  );
}
