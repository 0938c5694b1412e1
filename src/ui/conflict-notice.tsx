import { Alert, Text } from '@mantine/core';

/** Says that a record changed under its form, and what its changed fields hold now. */
export function ConflictNotice({ changes }: { changes: { label: string; now: string }[] }) {
  return (
    <Alert color="yellow" title="This was changed while you were editing">
      {changes.map(({ label, now }) => (
        <Text key={label} inherit mb={6} style={{ overflowWrap: 'anywhere' }}>
          {label} now: <bdi style={{ fontWeight: 620 }}>{now || 'none'}</bdi>
        </Text>
      ))}
      What you typed is still here, and not saved yet. Save again to apply it.
    </Alert>
  );
}
