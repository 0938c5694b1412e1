import { Anchor, Box, Text, Title } from '@mantine/core';
import { Link, useLocation, useNavigate } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { SHORTEST_PASSWORD, useJoin, useSetUp, useSignIn } from '../../api/index.ts';
import { newPasswordField, SecretForm } from '../../ui/secret-form.tsx';
import { useUrlParams } from '../../ui/use-url-params.ts';

const EMAIL = { name: 'email', label: 'E-mail', autoComplete: 'username' } as const;
const NEW_PASSWORD = newPasswordField(SHORTEST_PASSWORD);

/** Signing in to a team server, with a password or with a one-time link. */
export function PasswordForms() {
  const { pathname } = useLocation();
  return (
    <Box p="lg">
      {pathname === '/setup' ? <SetUp /> : pathname === '/join' ? <Join /> : <SignIn />}
    </Box>
  );
}

function Heading({ title, children }: { title: string; children: ReactNode }) {
  return (
    <div>
      <Title order={2}>{title}</Title>
      <Text size="xs" c="dimmed" mt={2}>
        {children}
      </Text>
    </div>
  );
}

function SignIn() {
  const signIn = useSignIn();
  return (
    <SecretForm
      fields={[EMAIL, { name: 'password', label: 'Password', autoComplete: 'current-password' }]}
      submitLabel="Sign in"
      write={signIn}
      onSubmit={signIn.mutate}
    >
      <Heading title="Sign in">
        If you are new or have forgotten your password, ask an administrator for a link.
      </Heading>
    </SecretForm>
  );
}

/** The link's code, and a way to leave its page so that Back does not return there. */
function useLink() {
  const navigate = useNavigate();
  const code = useUrlParams<'code'>().get('code');
  // The form shows a failure itself.
  const leaveAfter = (write: Promise<void>) =>
    void write.then(
      () => navigate({ to: '/', replace: true }),
      () => undefined,
    );
  return { code, leaveAfter };
}

const TO_SIGN_IN = (
  <Anchor component={Link} to="/" inherit underline="always">
    sign in
  </Anchor>
);

function SetUp() {
  const setUp = useSetUp();
  const { code, leaveAfter } = useLink();
  return (
    <SecretForm
      fields={[{ name: 'name', label: 'Name', autoComplete: 'name' }, EMAIL, NEW_PASSWORD]}
      submitLabel="Create the account"
      write={setUp}
      onSubmit={(values) => leaveAfter(setUp.mutateAsync({ ...values, code }))}
    >
      <Heading title="Set up Milepost">
        Create the first Administrator. If you have done that already, {TO_SIGN_IN}.
      </Heading>
    </SecretForm>
  );
}

function Join() {
  const join = useJoin();
  const { code, leaveAfter } = useLink();
  return (
    <SecretForm
      fields={[NEW_PASSWORD]}
      submitLabel="Save and sign in"
      write={join}
      onSubmit={(values) => leaveAfter(join.mutateAsync({ ...values, code }))}
    >
      <Heading title="Choose your password">
        This link works once. If you have used it already, {TO_SIGN_IN}.
      </Heading>
    </SecretForm>
  );
}
