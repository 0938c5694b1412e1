import { act, screen, waitFor, within } from '@testing-library/react';
import { expect, test, vi } from 'vitest';
import { renderApp } from '../support/render-app.tsx';

const heading = (name) => screen.findByRole('heading', { level: 1, name });

async function switchTo(user, account) {
  await user.click(screen.getByRole('button', { name: /Switch account/ }));
  await user.click(await screen.findByRole('menuitem', { name: new RegExp(`^${account}`) }));
  await screen.findByRole('button', { name: `${account} Switch account` });
}

test('signing in leads to the URL that was asked for', async () => {
  const { user } = await renderApp(undefined, '/settings');
  expect(await screen.findByText(/anyone who uses it can choose any account/)).toBeVisible();
  await user.click(await screen.findByRole('button', { name: /^Demo Viewer/ }));
  expect(await heading('Settings')).toBeVisible();
});

test.each([
  ['administrator', ['Datasets', 'Trash', 'Audit log', 'Users', 'Teams', 'Roles']],
  ['editor', ['Datasets']],
  ['viewer', ['Datasets']],
  ['auditor', ['Audit log', 'Users', 'Teams', 'Roles']],
])(
  'the %s is offered only the places that they may see, and starts at the first',
  async (account, places) => {
    await renderApp(account);
    await heading(places[0]);
    const links = within(screen.getByRole('navigation', { name: 'Main' })).getAllByRole('link');
    expect(links.map((link) => link.textContent)).toEqual([...places, 'My access', 'Settings']);
  },
);

test('a forbidden URL names the missing permission', async () => {
  await renderApp('auditor', '/datasets/any/map');
  await heading('Not allowed');
  expect(screen.getByRole('main')).toHaveTextContent('“View datasets” (datasets.view)');
});

test('switching keeps the page only where the next account may see it', async () => {
  const { user } = await renderApp('administrator', '/trash');
  await heading('Trash');
  await switchTo(user, 'Demo Manager');
  expect(await heading('Trash')).toBeVisible();
  await switchTo(user, 'Demo Viewer');
  expect(await heading('Datasets')).toBeVisible();
});

test.each([
  ['/nowhere', 'There is no such page'],
  ['/datasets/gone', 'There is no such dataset'],
])('%s says "%s"', async (path, name) => {
  await renderApp('viewer', path);
  expect(await screen.findByRole('heading', { name })).toBeVisible();
});

test('the page stays when asking again for the account fails', async () => {
  const { session } = await renderApp('viewer', '/settings');
  await heading('Settings');
  const { queries, me } = session.getState().account;
  const unreachable = vi.spyOn(Response.prototype, 'json').mockRejectedValue(new Error('Offline'));
  await act(() => queries.refetchQueries(me));
  unreachable.mockRestore();
  await waitFor(() => expect(queries.getQueryState(me.queryKey).status).toBe('error'));
  await act(() => new Promise((drawn) => setTimeout(drawn)));
  expect(screen.getByRole('heading', { level: 1, name: 'Settings' })).toBeVisible();
});
