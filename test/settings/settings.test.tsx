import { screen, waitFor } from '@testing-library/react';
import { expect, onTestFinished, test } from 'vitest';
import { renderApp } from '../support/render-app.tsx';

/** jsdom has no `navigator.storage`, like a browser on plain HTTP. */
function offerStorage({ grants }) {
  let persistent = false;
  const storage = {
    estimate: async () => ({ usage: 2_500_000, quota: 10e9 }),
    persisted: async () => persistent,
    persist: async () => (persistent = grants),
  };
  Object.defineProperty(navigator, 'storage', { value: storage, configurable: true });
  onTestFinished(() => delete navigator.storage);
}

test.each([
  ['administrator', ['Preferences', 'Storage', 'Workspace']],
  ['manager', ['Preferences', 'Storage']],
  ['editor', ['Preferences', 'Storage']],
  ['viewer', ['Preferences', 'Storage']],
  ['auditor', ['Preferences', 'Storage']],
])('the %s is offered %j', async (account, panels) => {
  await renderApp(account, '/settings');
  const headings = await screen.findAllByRole('heading', { level: 2 });
  expect(headings.map((heading) => heading.textContent)).toEqual(panels);
});

test('a browser that does not tell of its storage is named as the cause', async () => {
  await renderApp('viewer', '/settings');
  expect(await screen.findByText(/This browser does not say how much is stored/)).toBeVisible();
  expect(screen.queryByText('Ask the browser to keep it')).toBeNull();
});

test.each([
  [true, 'Persistent'],
  [false, /^The browser said no/],
])('asking for persistent storage shows the answer: %s', async (grants, answer) => {
  offerStorage({ grants });
  const { user } = await renderApp('viewer', '/settings');
  await screen.findByText('2.5 MB used');
  await user.click(screen.getByText('Ask the browser to keep it'));
  expect(await screen.findByText(answer)).toBeVisible();
});

test('the theme is saved for this account alone', async () => {
  const { user, workspace } = await renderApp('viewer', '/settings');
  await user.click(await screen.findByLabelText('Dark'));
  await waitFor(() => expect(document.documentElement.dataset.mantineColorScheme).toBe('dark'));
  const themeOf = async (account) =>
    (await (await workspace.as(account)).getMe()).preferences.theme;
  expect([await themeOf('viewer'), await themeOf('editor')]).toEqual(['dark', 'auto']);
});
