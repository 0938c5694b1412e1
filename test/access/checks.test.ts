import { createMongoAbility, subject } from '@casl/ability';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  buildRules,
  check,
  PERMISSIONS,
  grantsOf,
  previewRoleChanges,
} from '../../src/access/index.ts';

const [SOON, LATER] = ['2999-01-01T00:00:00Z', '2999-06-01T00:00:00Z'];

function actor(permissions, until = null) {
  const grants = permissions.map((permission) => ({ permission, until }));
  return { id: 'me', grants };
}

test('of several roles that give a permission the longest counts, and an expired one does not', () => {
  const roles = [
    { permissions: ['datasets.view', 'audit.view'], expiresAt: LATER },
    { permissions: ['datasets.view', 'users.view'], expiresAt: null },
    { permissions: ['audit.view', 'roles.manage'], expiresAt: SOON },
  ];
  expect(grantsOf(roles, Date.parse(SOON))).toEqual([
    { permission: 'datasets.view', until: null },
    { permission: 'users.view', until: null },
    { permission: 'audit.view', until: LATER },
  ]);
});

test('a check asks for one permission or for any of several, and denies by default', () => {
  const auditor = actor(['audit.view']);
  expect(check(auditor, ['users.view', 'audit.view'])).toEqual({ state: 'allowed' });
  expect(check(auditor, 'users.view')).toEqual({ state: 'hidden', missing: ['users.view'] });
  expect(check(auditor, []).state).toBe('hidden');
  expect(check(auditor, 'constructor').state).toBe('hidden');
});

test.each([
  [[], 'me', 'hidden'],
  [['datasets.update-any'], 'me', 'hidden'],
  [['datasets.delete'], 'me', 'allowed'],
  [['datasets.delete'], 'other', 'disabled'],
  [['datasets.delete-any'], 'other', 'allowed'],
])('with %j, deleting a dataset owned by %s is %s', (permissions, ownerId, state) => {
  expect(check(actor(permissions), 'deleteDataset', { ownerId }).state).toBe(state);
});

test('"never" outweighs "not this record"', () => {
  expect(check(actor(['datasets.update']), 'replaceData', { ownerId: 'other' })).toEqual({
    state: 'hidden',
    missing: ['reporters.view'],
  });
});

test('a temporary holder may add a permission to a role whose members all leave in time', () => {
  const acting = actor(['roles.manage', 'audit.view'], SOON);
  const add = (...ends) =>
    check(acting, 'togglePermission', {
      role: { permissions: [], members: ends.map((expiresAt) => ({ expiresAt })) },
      permission: 'audit.view',
    }).state;
  expect([add(), add(SOON), add(SOON, LATER), add(null)]).toEqual([
    'allowed',
    'allowed',
    'disabled',
    'disabled',
  ]);
});

describe('the preview of a matrix', () => {
  const member = (name, more = {}) => ({ id: name, name, active: true, expiresAt: null, ...more });
  const roles = [
    {
      id: 'admin',
      permissions: ['users.manage', 'roles.manage', 'workspace.manage', 'datasets.view'],
      members: [member('both')],
    },
    {
      id: 'reader',
      permissions: ['datasets.view'],
      members: [member('both'), member('one'), member('away', { active: false })],
    },
  ];

  test('leaves out what another role still gives, and those who are not active', () => {
    expect(previewRoleChanges(roles, [{ id: 'reader', permissions: ['audit.view'] }])).toEqual({
      users: [
        { id: 'both', name: 'both', gains: ['audit.view'], loses: [] },
        { id: 'one', name: 'one', gains: ['audit.view'], loses: ['datasets.view'] },
      ],
      locksOut: false,
      abandoned: [],
    });
  });

  test('warns of a lock-out, and of a permission that nobody could grant again', () => {
    expect(
      previewRoleChanges(roles, [
        { id: 'admin', permissions: ['users.manage', 'workspace.manage'] },
      ]),
    ).toMatchObject({
      locksOut: true,
      abandoned: ['roles.manage'],
    });
  });
});

test('the CASL rules that other programs are given agree with the checks', () => {
  fc.assert(
    fc.property(fc.subarray([...PERMISSIONS]), fc.constantFrom('me', 'other'), (held, id) => {
      const ability = createMongoAbility(buildRules('me', held));
      const record = { ownerId: id, authorId: id };
      for (const [question, action, kind] of [
        ['editDataset', 'update', 'Dataset'],
        ['deleteDataset', 'delete', 'Dataset'],
        ['changeComment', 'update', 'Comment'],
      ]) {
        const isAllowed = check(actor(held), question, record).state === 'allowed';
        expect(ability.can(action, subject(kind, { ...record }))).toBe(isAllowed);
      }
    }),
  );
});
