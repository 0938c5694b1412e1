import { List, Text } from '@mantine/core';
import type { Notice } from '../../../feeds/index.ts';
import { Panel } from '../../../ui/panel.tsx';

export function Notices({ notices }: { notices: Notice[] }) {
  return (
    <Panel title="Notices" description="What was guessed, changed or left out">
      {notices.length === 0 ? (
        <Text size="sm" c="dimmed">
          There are none.
        </Text>
      ) : (
        <List size="sm" spacing={6} style={{ overflowWrap: 'anywhere' }}>
          {notices.map(({ message }) => (
            <List.Item key={message}>{message}</List.Item>
          ))}
        </List>
      )}
    </Panel>
  );
}
