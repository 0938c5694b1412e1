import { screen, waitFor, within } from '@testing-library/react';
import { expect, test } from 'vitest';
import { addDataset, openWorkspace } from '../api/support.ts';
import { renderApp } from '../support/render-app.tsx';

const press = async (user, name, role = 'button') =>
  user.click(await screen.findByRole(role, { name }));
const gone = (text) => waitFor(() => expect(screen.queryByText(text)).toBeNull());

async function act(user, of, action) {
  await press(user, `Actions for ${of}`);
  await press(user, action, 'menuitem');
}

async function fill(user, label, text) {
  await user.clear(await screen.findByRole('textbox', { name: label }));
  await user.paste(text);
}

test('a taken address is named at its field, and an edit survives a conflict', async () => {
  const { user, workspace } = await renderApp('manager', '/users');
  const admin = await workspace.as('administrator');
  await act(user, 'Demo Viewer', 'Edit');
  await fill(user, 'E-mail', 'EDITOR@example.com');
  await press(user, 'Save');
  expect(await screen.findByText('Another user has this address')).toBeInTheDocument();

  await admin.updateUser({ id: 'demo-viewer', version: 1, name: 'Demo Reader' });
  await fill(user, 'E-mail', 'reader@example.com');
  await press(user, 'Save');
  expect(await screen.findByText(/Name now/)).toHaveTextContent('Demo Reader');
  await press(user, 'Save');
  await gone('Edit user');
  expect(await admin.getUser({ id: 'demo-viewer' })).toMatchObject({
    name: 'Demo Reader',
    email: 'reader@example.com',
  });
});

test('a user is deactivated, trashed, restored, and deleted once their datasets have an heir', async () => {
  const workspace = openWorkspace();
  const { id } = await addDataset(await workspace.as('editor'));
  const { user } = await renderApp('administrator', '/users?q=editor@', workspace);

  await act(user, 'Demo Editor', 'Deactivate');
  await screen.findByText('Deactivated');
  await act(user, 'Demo Editor', 'Delete');
  await screen.findByText('No user matches');
  await press(user, 'Undo');
  await act(user, 'Demo Editor', 'Delete');
  await screen.findByText('No user matches');

  await press(user, 'In the trash', 'radio');
  await act(user, 'Demo Editor', 'Delete permanently');
  await screen.findByRole('option', { name: 'Demo Manager' });
  await user.selectOptions(screen.getByLabelText('Hand their 1 dataset to'), 'Demo Manager');
  await press(user, 'Delete permanently');
  await screen.findByText('No user matches');
  expect(await (await workspace.as('manager')).getDataset({ id })).toMatchObject({
    ownerId: 'demo-manager',
  });
});

test('a Manager cannot assign a role that holds more than they do, and is told why', async () => {
  const { user } = await renderApp('manager', '/users/demo-viewer');
  await press(user, 'Assign a role');
  expect(await screen.findByRole('radio', { name: 'Auditor' })).toBeDisabled();
  expect(screen.getAllByText(/would grant.*“Read the audit log”/)).not.toHaveLength(0);

  await press(user, 'Editor', 'radio');
  await press(user, 'Save');
  expect(
    await screen.findAllByText(/Through Editor, assigned by Demo Manager, with no expiry/),
  ).toHaveLength(6);
  await press(user, 'Take away Editor');
  await gone(/Assigned by Demo Manager/);
});

test('a team is created, renamed and removed', async () => {
  const { user } = await renderApp('manager', '/teams');
  await press(user, 'New team');
  await fill(user, 'Name', 'Night shift');
  await press(user, 'Save');
  await act(user, 'Night shift', 'Rename');
  await fill(user, 'Name', 'Early shift');
  await press(user, 'Save');
  await act(user, 'Early shift', 'Remove');
  await press(user, 'Remove');
  await gone('Early shift');
  expect(screen.getByRole('table', { name: 'Teams' })).not.toHaveTextContent('shift');
});

test('a role is duplicated, trashed and restored, and a matrix that locks out cannot be saved', async () => {
  const { user } = await renderApp('administrator', '/roles');
  await act(user, 'Auditor', 'Duplicate');
  await press(user, 'Save');
  expect(
    await screen.findByRole('checkbox', { name: 'Auditor (copy): Read the audit log' }),
  ).toBeChecked();

  await act(user, 'Auditor (copy)', 'Delete');
  await screen.findByText('In the trash');
  await act(user, 'Auditor (copy)', 'Restore');
  await gone('In the trash');

  await press(user, 'Administrator: Manage roles', 'checkbox');
  const preview = within(screen.getByRole('region', { name: 'Unsaved changes' }));
  expect(preview.getByRole('listitem')).toHaveTextContent(
    'Demo Administrator loses “Manage roles”',
  );
  expect(preview.getByRole('button', { name: 'Save' })).toHaveAttribute('aria-disabled', 'true');
});

test('the audit log is filtered by person and date, is paged, and says what changed', async () => {
  const workspace = openWorkspace();
  const manager = await workspace.as('manager');
  await manager.updateUser({ id: 'demo-viewer', version: 1, name: 'Demo Reader' });
  const { pageSize } = await (await workspace.as('auditor')).listAuditEntries();
  for (let number = 0; number < pageSize; number++)
    await manager.createTeam({ name: `Team ${number}` });

  const { user, router } = await renderApp(
    'auditor',
    '/audit?person=demo-manager&page=x&from=never',
    workspace,
  );
  await screen.findByText(`1–${pageSize} of ${pageSize + 1} entries`);
  await user.click(screen.getByLabelText('Next page'));
  await screen.findByText(`${pageSize + 1}–${pageSize + 1} of ${pageSize + 1} entries`);
  expect(screen.getByRole('listitem')).toHaveTextContent('Name: was Demo Viewer, now Demo Reader');

  await router.navigate({ to: '/audit', search: { to: '2001-01-01' } });
  expect(await screen.findByText('No entry matches')).toBeInTheDocument();
});
