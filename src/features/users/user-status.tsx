import { Badge } from '@mantine/core';
import type { User } from '../../api/index.ts';

/** Marks a user who cannot sign in. */
export function UserStatus({ user }: { user: User }) {
  if (user.deletedAt) return <Badge color="gray">In the trash</Badge>;
  return !user.active && <Badge color="yellow">Deactivated</Badge>;
}
