import { startingTables } from '../../src/backend/people/starting-roles.ts';
import type { Tables } from '../../src/backend/storage/rows.ts';

/** A key in `meta` that is present until the samples have been imported. */
export const SAMPLES_PENDING = 'samples-pending';

const TEAMS = [
  { id: 'demo-governance', name: 'Demo Governance' },
  { id: 'demo-operations', name: 'Demo Operations' },
  { id: 'demo-road-safety', name: 'Demo Road Safety' },
];

const ACCOUNTS = [
  { title: 'Administrator', teamId: 'demo-governance', roleId: 'administrator' },
  { title: 'Manager', teamId: 'demo-operations', roleId: 'manager' },
  { title: 'Editor', teamId: 'demo-road-safety', roleId: 'editor' },
  { title: 'Viewer', teamId: 'demo-road-safety', roleId: 'viewer' },
  { title: 'Auditor', teamId: 'demo-governance', roleId: 'auditor' },
  { title: 'Stand-in', teamId: 'demo-road-safety', roleId: 'viewer' },
].map((account) => ({ ...account, handle: account.title.toLowerCase() }));

const STAND_IN_MILLISECONDS = 30 * 24 * 3_600_000;

/** A new workspace. The samples are slow to make, so they are stored later. */
export function demoTables({ samples }: { samples: boolean }): Partial<Tables> {
  const now = Date.now();
  const after = (milliseconds: number) => new Date(now + milliseconds).toISOString();
  // Lists are in order of creation, so each row is a millisecond younger than the one before.
  const fresh = (place: number) => {
    const createdAt = after(place - ACCOUNTS.length);
    return { version: 1, createdAt, updatedAt: createdAt };
  };
  const assigned = { assignedById: 'demo-administrator', assignedAt: after(0) };

  const starting = startingTables();
  return {
    ...starting,
    meta: [...starting.meta, ...(samples ? [{ key: SAMPLES_PENDING, value: 'yes' }] : [])],
    teams: TEAMS.map((team, place) => ({ ...team, ...fresh(place) })),
    users: ACCOUNTS.map(({ title, handle, teamId }, place) => ({
      id: `demo-${handle}`,
      name: `Demo ${title}`,
      email: `${handle}@example.com`,
      emailKey: `${handle}@example.com`,
      teamId,
      active: true,
      ...fresh(place),
      deletedAt: null,
    })),
    role_user: [
      ...ACCOUNTS.map(({ handle, roleId }) => ({
        userId: `demo-${handle}`,
        roleId,
        expiresAt: null,
        ...assigned,
      })),
      {
        userId: 'demo-stand-in',
        roleId: 'editor',
        expiresAt: after(STAND_IN_MILLISECONDS),
        ...assigned,
      },
    ],
  };
}
