import { Alert, Button, Group, List, Paper, Stack, Text, Title } from '@mantine/core';
import { LOCK_OUT_REASON, namePermissions, previewRoleChanges } from '../../access/index.ts';
import { useSaveRoleMatrix, type Role } from '../../api/index.ts';
import { ActionButton } from '../../ui/action.tsx';
import { notifyDone } from '../../ui/notify.tsx';
import classes from './role-matrix.module.css';
import type { MatrixDraft } from './use-matrix-draft.ts';

/** Who would gain or lose what, with the buttons that save or discard the ticks. */
export function MatrixPreview({ roles, draft }: { roles: Role[]; draft: MatrixDraft }) {
  const save = useSaveRoleMatrix();
  const { users, locksOut, abandoned } = previewRoleChanges(roles, draft.changes);

  function submit() {
    save.mutateAsync({ roles: draft.changes }).then(
      () => {
        draft.discard();
        notifyDone('The permissions are saved.');
      },
      // The preview shows the error.
      () => undefined,
    );
  }

  return (
    <Paper
      component="section"
      aria-label="Unsaved changes"
      className={classes.preview}
      withBorder
      shadow="lg"
      p="md"
      mt="md"
    >
      <Stack gap="xs" aria-live="polite">
        <Group gap="xs">
          <Title order={3} flex={1}>
            If you save
          </Title>
          <Button size="xs" variant="default" onClick={draft.discard}>
            Discard
          </Button>
          <ActionButton
            size="xs"
            verdict={
              locksOut ? { state: 'disabled', reason: LOCK_OUT_REASON } : { state: 'allowed' }
            }
            loading={save.isPending}
            onClick={submit}
          >
            Save
          </ActionButton>
        </Group>
        {save.error && <Alert color="red">{save.error.message}</Alert>}
        {locksOut && <Alert color="red">{LOCK_OUT_REASON}.</Alert>}
        {!locksOut && abandoned.length > 0 && (
          <Alert color="yellow">
            Nobody would hold {namePermissions(abandoned, 'or')}, so nobody could grant it again.
          </Alert>
        )}
        {users.length === 0 && <Text size="sm">No active user gains or loses anything.</Text>}
        <List size="sm">
          {users.map(({ id, name, gains, loses }) => (
            <List.Item key={id}>
              <bdi style={{ fontWeight: 620 }}>{name}</bdi>{' '}
              {[
                gains.length > 0 && `gains ${namePermissions(gains, 'and')}`,
                loses.length > 0 && `loses ${namePermissions(loses, 'and')}`,
              ]
                .filter(Boolean)
                .join(', and ')}
            </List.Item>
          ))}
        </List>
      </Stack>
    </Paper>
  );
}
