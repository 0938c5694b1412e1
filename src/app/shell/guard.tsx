import { Code } from '@mantine/core';
import { IconLock } from '@tabler/icons-react';
import { Navigate, Outlet, useLocation, useMatches } from '@tanstack/react-router';
import { explainRefusal } from '../../access/index.ts';
import { useCheck } from '../../api/index.ts';
import { Page } from '../../ui/page.tsx';
import { EmptyState } from '../../ui/states.tsx';
import { BackToStart } from './error-pages.tsx';

/** The page for this URL, or else the permission that it needs. */
export function Guard() {
  const check = useCheck();
  const needs = useMatches({
    select: (matches) => matches.findLast(({ staticData }) => staticData.needs)?.staticData.needs,
  });
  const inherited = useLocation({ select: ({ state }) => state.inherited });

  const verdict = needs && check(needs);
  if (!verdict || verdict.state === 'allowed') return <Outlet />;
  if (inherited) return <Navigate to="/" replace />;
  return (
    <Page title="Not allowed">
      <EmptyState title="You may not see this page" icon={IconLock} action={<BackToStart />}>
        {explainRefusal(verdict)} (<Code>{verdict.missing?.join(', ')}</Code>), which none of your
        roles grants.
      </EmptyState>
    </Page>
  );
}
