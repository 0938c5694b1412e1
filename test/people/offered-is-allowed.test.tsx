import { screen, within } from '@testing-library/react';
import { describe, expect, test } from 'vitest';
import { ACCOUNTS, addDataset, openWorkspace } from '../api/support.ts';
import { renderApp } from '../support/render-app.tsx';

const isOffered = (control) => !!control && control.ariaDisabled !== 'true';
const byRole = (role, name) => screen.queryByRole(role, { name });

async function menuItem(user, of, name) {
  const menu = byRole('button', `Actions for ${of}`);
  if (!menu) return null;
  if (menu.ariaExpanded !== 'true') await user.click(menu);
  const items = within(await screen.findByRole('menu', { name: `Actions for ${of}` }));
  return items.getAllByRole('menuitem').find((item) => item.textContent.startsWith(name));
}

/** Each action: how its control is found, and the request that it would make. */
const SCREENS = [
  {
    path: '/datasets',
    loaded: 'Managed',
    actions: [
      ['import', () => byRole('button', 'Choose files'), (api) => addDataset(api, 'New')],
      ...['Managed', 'Edited'].flatMap((name) => [
        [
          `rename ${name}`,
          (user) => menuItem(user, name, 'Rename'),
          (api, ids) => api.updateDataset({ id: ids[name], version: 1, name }),
        ],
        [
          `delete ${name}`,
          (user) => menuItem(user, name, 'Delete'),
          (api, ids) => api.trashDataset({ id: ids[name] }),
        ],
      ]),
    ],
  },
  {
    path: '/users',
    loaded: 'auditor@example.com',
    actions: [
      [
        'add a user',
        () => byRole('button', 'New user'),
        (api) => api.createUser({ name: 'Demo New', email: 'new@example.com' }),
      ],
      ...['Administrator', 'Auditor'].flatMap((role) => {
        const id = `demo-${role.toLowerCase()}`;
        return [
          [
            `edit ${id}`,
            (user) => menuItem(user, `Demo ${role}`, 'Edit'),
            (api) => api.updateUser({ id, version: 1, teamId: null }),
          ],
          [
            `delete ${id}`,
            (user) => menuItem(user, `Demo ${role}`, 'Delete'),
            (api) => api.trashUser({ id }),
          ],
        ];
      }),
    ],
  },
  {
    path: '/roles',
    loaded: 'Read the audit log',
    actions: [
      ['add a role', () => byRole('button', 'New role'), (api) => api.createRole({ name: 'New' })],
      [
        'tick a permission',
        () => byRole('checkbox', 'Viewer: Export data'),
        (api) =>
          api.saveRoleMatrix({
            roles: [
              { id: 'viewer', version: 1, permissions: ['datasets.view', 'datasets.export'] },
            ],
          }),
      ],
      [
        'delete the last administrators’ role',
        (user) => menuItem(user, 'Administrator', 'Delete'),
        (api) => api.trashRole({ id: 'administrator' }),
      ],
    ],
  },
  {
    path: '/settings',
    loaded: 'Time zone',
    actions: [['back up', () => byRole('button', 'Download a backup'), (api) => api.backUp()]],
  },
];

const refusal = (error) =>
  ['forbidden', 'lock-out'].includes(error.code) ? false : Promise.reject(error);

describe.each(ACCOUNTS)('what the %s is offered is what the API allows', (account) => {
  test.each(SCREENS)('on $path', async ({ path, loaded, actions }) => {
    const workspace = openWorkspace();
    const ids = {
      Managed: (await addDataset(await workspace.as('manager'), 'Managed')).id,
      Edited: (await addDataset(await workspace.as('editor'), 'Edited')).id,
    };
    const { user } = await renderApp(account, path, workspace);
    await screen.findByText(new RegExp(`^(${loaded}|Not allowed)$`));

    const [offered, allowed] = [{}, {}];
    for (const [action, find] of actions) offered[action] = isOffered(await find(user));
    const api = await workspace.as(account);
    for (const [action, , request] of actions)
      allowed[action] = await request(api, ids).then(() => true, refusal);
    expect(offered).toEqual(allowed);
  });
});
