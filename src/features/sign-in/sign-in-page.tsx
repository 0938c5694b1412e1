import { Box, Paper, Stack, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { useAccounts } from '../../api/index.ts';
import { Loaded } from '../../ui/loaded.tsx';
import { Logo } from '../../ui/logo.tsx';
import { AccountButton } from './account-button.tsx';
import classes from './sign-in.module.css';

export function SignInPage({ isMocked }: { isMocked: boolean }) {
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
        <Box px="lg" py="md">
          <Title order={2}>{isMocked ? 'Sign in with a demo account' : 'Sign in'}</Title>
          {isMocked && (
            <Text size="xs" c="dimmed" mt={2}>
              This sign-in is a demo and the API runs in your browser, so it is no protection
              against the browser’s owner.
            </Text>
          )}
        </Box>
        <Loaded query={useAccounts()} what="the accounts">
          {(accounts) =>
            accounts.map((account) => <AccountButton key={account.id} account={account} />)
          }
        </Loaded>
      </Paper>
    </main>
  );
}
