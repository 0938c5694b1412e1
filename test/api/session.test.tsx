import { act, renderHook, waitFor } from '@testing-library/react';
import { expect, onTestFinished, test, vi } from 'vitest';
import {
  ApiProvider,
  Session,
  useCheck,
  useDataset,
  useLibraryPage,
  useMe,
  useSession,
  useDatasetAccess,
  useTrashDataset,
  useUpdateDataset,
} from '../../src/api/index.ts';
import { addDataset, imported, openWorkspace } from './support.ts';

function renderWith(session, useHooks) {
  return renderHook(useHooks, {
    wrapper: ({ children }) => <ApiProvider session={session}>{children}</ApiProvider>,
  }).result;
}

const useTab = () => ({
  session: useSession(),
  me: useMe().data,
  check: useCheck(),
  datasets: useLibraryPage({}).data?.datasets,
  update: useUpdateDataset(),
  trash: useTrashDataset(),
});

async function openTab(session) {
  const tab = renderWith(session, useTab);
  await waitFor(() => expect(tab.current.me && tab.current.datasets).toBeDefined());
  return tab;
}

test('everything is hidden until the rights have loaded', async () => {
  const check = renderWith(await openWorkspace().session('editor'), useCheck);
  expect(check.current('datasets.create')).toEqual({
    state: 'hidden',
    missing: ['datasets.create'],
  });
  await waitFor(() => expect(check.current('datasets.create')).toEqual({ state: 'allowed' }));
  expect(check.current('renameDataset', { ownerId: 'demo-editor' }).state).toBe('allowed');
  expect(check.current('renameDataset', { ownerId: 'demo-manager' }).state).toBe('disabled');
});

test('a write shows in its own tab and in another', async () => {
  const workspace = openWorkspace();
  const { id } = await addDataset(await workspace.as('editor'));
  const tabs = [
    await openTab(await workspace.session('editor')),
    await openTab(await workspace.session('viewer')),
  ];
  await act(() => tabs[0].current.update.mutateAsync({ id, version: 1, name: 'Renamed' }));
  for (const tab of tabs) await waitFor(() => expect(tab.current.datasets[0].name).toBe('Renamed'));
});

test('switching account drops what was fetched, and what is still on its way', async () => {
  const workspace = openWorkspace();
  const editor = await workspace.as('editor');
  const dataset = await editor.getDatasetContents(await addDataset(editor));
  const held = [];
  const session = new Session({
    channel: workspace.databaseName,
    async fetch(request) {
      const response = await workspace.fetch(request);
      if (request.url.endsWith('/reporters')) await new Promise((release) => held.push(release));
      return response;
    },
  });
  onTestFinished(() => session.close());
  await session.signIn('demo-administrator');
  const forget = vi.fn();
  session.onForget(forget);
  const seen = [];
  const table = renderWith(session, () => {
    const { data } = useDatasetAccess(dataset);
    seen.push(data?.reporters);
    return data;
  });
  await waitFor(() => expect(held).toHaveLength(1));

  await act(() => session.signIn('demo-viewer'));
  held[0]();
  await waitFor(() => expect(table.current).toMatchObject({ reporters: null }));
  expect(seen.filter(Boolean)).toEqual([]);
  expect(forget).toHaveBeenCalledOnce();
});

test('a 403 that arrives anyway refreshes the rights, and drops the cached data', async () => {
  const workspace = openWorkspace();
  const { id } = await addDataset(await workspace.as('manager'));
  const tab = await openTab(await workspace.session('manager'));
  const admin = await workspace.as('administrator');
  await admin.saveRoleMatrix({
    roles: [{ id: 'manager', version: 1, permissions: ['users.view'] }],
  });
  expect(tab.current.check('datasets.delete').state).toBe('allowed');

  const error = await act(() => tab.current.trash.mutateAsync({ id }).catch((error) => error));
  expect(error.message).toContain('Delete own datasets');
  await waitFor(() => expect(tab.current.check('datasets.delete').state).toBe('hidden'));
  await waitFor(() => expect(tab.current.datasets).toBeUndefined());
});

test('rights are refreshed when a role expires, and the names go with it', async () => {
  const workspace = openWorkspace();
  const editor = await workspace.as('editor');
  const dataset = await editor.getDatasetContents(await addDataset(editor));
  const { roles } = await (await workspace.as('stand-in')).getMe();
  const session = await workspace.session('stand-in');
  vi.useFakeTimers({
    toFake: ['Date', 'setInterval', 'clearInterval'],
    now: Date.parse(roles[0].expiresAt) - 5_000,
  });
  onTestFinished(() => void vi.useRealTimers());
  const table = renderWith(session, () => useDatasetAccess(dataset).data);
  // waitFor polls with setInterval, which is faked here; expect.poll keeps the real timers.
  const names = () => table.current?.reporters;
  await expect.poll(names, { timeout: 15_000 }).toBeInstanceOf(Blob);

  vi.advanceTimersByTime(5_000);
  await expect.poll(names, { timeout: 15_000 }).toBeNull();
});

test('a user who is deactivated is signed out', async () => {
  const workspace = openWorkspace();
  const { id } = await addDataset(await workspace.as('editor'));
  const tab = await openTab(await workspace.session('editor'));
  await (
    await workspace.as('administrator')
  ).updateUser({ id: 'demo-editor', version: 1, active: false });
  await act(() => tab.current.update.mutateAsync({ id, version: 1, name: 'Late' }).catch(() => {}));
  expect(tab.current).toMatchObject({
    session: { signedIn: false },
    me: undefined,
    datasets: undefined,
  });
});

test('losing a permission has held data forgotten, and gaining one does not', async () => {
  const workspace = openWorkspace();
  const session = await workspace.session('viewer');
  const tab = await openTab(session);
  const forget = vi.fn();
  session.onForget(forget);
  const admin = await workspace.as('administrator');
  const become = async (id, version) => {
    await admin.updateUser({ id: 'demo-viewer', version, roles: [{ id, expiresAt: null }] });
    await act(() => session.getState().account.refresh());
    await waitFor(() => expect(tab.current.me.roles[0].id).toBe(id));
  };
  await become('editor', 1);
  expect(forget).not.toHaveBeenCalled();
  await become('viewer', 2);
  expect(forget).toHaveBeenCalledOnce();
});

test('asking for a segment that has been replaced unheard brings the dataset up to date', async () => {
  const workspace = openWorkspace();
  const editor = await workspace.as('editor');
  const stale = await editor.getDatasetContents(await addDataset(editor));
  const session = await workspace.session('editor');
  const shown = renderWith(session, () => [
    useDataset(stale.id).data,
    useDatasetAccess(stale).data,
  ]);
  await waitFor(() => expect(shown.current).not.toContain(undefined));
  const { revision } = await editor.replaceDatasetData({
    ...stale,
    summary: undefined,
    ...(await imported()),
  });
  await expect(shown.current[1].read(stale.segments[0].id, 'columns')).rejects.toThrow();
  await waitFor(() => expect(shown.current[0].revision).toBe(revision));
});
