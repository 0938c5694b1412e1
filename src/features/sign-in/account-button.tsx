import { Badge, Box, Group, Text, UnstyledButton } from '@mantine/core';
import { IconChevronRight } from '@tabler/icons-react';
import { useSession, type Account } from '../../api/index.ts';
import { notifyFailed } from '../../ui/notify.tsx';
import { rightsInWords, roleNames } from './role-names.ts';
import classes from './sign-in.module.css';

export function AccountButton({ account: { id, name, roles } }: { account: Account }) {
  const { signIn } = useSession();
  return (
    <UnstyledButton
      className={classes.account}
      onClick={() =>
        void signIn(id).catch((error: unknown) => notifyFailed('Could not sign in', error))
      }
    >
      <Box flex={1} miw={0}>
        <Group gap="2px 8px">
          <Text size="sm" fw={600} truncate>
            {name}
          </Text>{' '}
          <Badge>{roleNames(roles)}</Badge>
        </Group>{' '}
        <Text size="xs" c="dimmed" mt={2}>
          {rightsInWords(roles)}
        </Text>
      </Box>
      <IconChevronRight size={16} color="var(--mantine-color-dimmed)" aria-hidden />
    </UnstyledButton>
  );
}
