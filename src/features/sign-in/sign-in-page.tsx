import { Box, Paper, Stack, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { lazy, Suspense } from 'react';
import { useAccounts, useSession } from '../../api/index.ts';
import { Loaded } from '../../ui/loaded.tsx';
import { Logo } from '../../ui/logo.tsx';
import { AccountButton } from './account-button.tsx';
import classes from './sign-in.module.css';

const PasswordForms = lazy(async () => ({
  default: (await import('./password-forms.tsx')).PasswordForms,
}));

export function SignInPage() {
  const { kind } = useSession();
  useDocumentTitle('Sign in · Milepost');
  return (
    <main className={classes.page}>
      <Stack gap="md">
        <Logo size={36} />
        <Title order={1} fz="clamp(1.6rem, 4vw, 2.3rem)" lh={1.15} mt="xs">
          From Waze files to answers, in your browser.
        </Title>
        <Text c="dimmed">
          Drop a feed, a folder of snapshots or a spreadsheet export. Milepost cleans it, and shows
          where, when and how often things happen on your roads.
        </Text>
      </Stack>
      <Paper withBorder shadow="sm" style={{ overflow: 'hidden' }}>
        {kind === 'team' ? (
          <Suspense>
            <PasswordForms />
          </Suspense>
        ) : (
          <Accounts isDemo={kind === 'demo'} />
        )}
      </Paper>
    </main>
  );
}

function Accounts({ isDemo }: { isDemo: boolean }) {
  return (
    <>
      <Box px="lg" py="md">
        <Title order={2}>{isDemo ? 'Sign in with a demo account' : 'Sign in'}</Title>
        {isDemo && (
          <Text size="xs" c="dimmed" mt={2}>
            This is a demo. Everything stays in your browser, and anyone who uses it can choose any
            account.
          </Text>
        )}
      </Box>
      <Loaded query={useAccounts()} what="the accounts">
        {(accounts) =>
          accounts.map((account) => <AccountButton key={account.id} account={account} />)
        }
      </Loaded>
    </>
  );
}
