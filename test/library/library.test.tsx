import { screen, waitFor, within } from '@testing-library/react';
import { expect, test } from 'vitest';
import { addDataset, openWorkspace } from '../api/support.ts';
import { renderApp } from '../support/render-app.tsx';

/** “Morning feed” belongs to the Editor, and “Évening feed” to the Manager. */
async function openLibrary(account, path = '/datasets') {
  const workspace = openWorkspace();
  const editor = await workspace.as('editor');
  const morning = await addDataset(editor, 'Morning feed');
  await addDataset(await workspace.as('manager'), 'Évening feed');
  return { ...(await renderApp(account, path, workspace)), editor, morning };
}

async function listedNames() {
  const list = within(await screen.findByRole('list', { name: 'Datasets' }));
  return list.getAllByRole('link').map((link) => link.textContent);
}

async function choose(user, item) {
  await user.click(await screen.findByLabelText('Actions for Morning feed'));
  await user.click(await screen.findByRole('menuitem', { name: item }));
}

async function retype(user, field, text) {
  await user.clear(field);
  await user.paste(text);
}

const offerOf = (item) => item.getAttribute('aria-description') ?? item.textContent;

test.each([
  ['administrator', 'Morning feed', ['Rename', 'Describe and tag', 'Delete']],
  ['manager', 'Évening feed', ['Rename', 'Describe and tag', 'Delete']],
  [
    'manager',
    'Morning feed',
    ['Rename', 'Describe and tag', 'Only its owner can delete this dataset'],
  ],
  ['editor', 'Morning feed', ['Rename', 'Describe and tag']],
  [
    'editor',
    'Évening feed',
    ['Only its owner can rename this dataset', 'Only its owner can edit this dataset'],
  ],
])('what the %s is offered for %s', async (account, name, offers) => {
  const { user } = await openLibrary(account);
  await user.click(await screen.findByLabelText(`Actions for ${name}`));
  expect((await screen.findAllByRole('menuitem')).map(offerOf)).toEqual(offers);
});

test('a Viewer gets no menu, and nonsense in the URL is skipped', async () => {
  await openLibrary('viewer', `/datasets?sort=__proto__&tag=${'x'.repeat(50)}&q=+&q=other`);
  expect(await listedNames()).toEqual(['Évening feed', 'Morning feed']);
  expect(screen.queryByLabelText(/^Actions for/)).toBeNull();
});

test('a link to an owner without datasets shows its filter, which can be cleared', async () => {
  const { user, router } = await openLibrary('viewer', '/datasets?owner=nobody&sort=oldest');
  await screen.findByText('No dataset matches');
  expect(screen.getByLabelText('Owner')).toHaveDisplayValue('Another owner');
  await user.click(screen.getByText('Clear filters'));
  expect(await listedNames()).toEqual(['Morning feed', 'Évening feed']);
  expect(router.state.location.searchStr).toBe('?sort=oldest');
});

test('the form names each field at fault, and keeps what was typed', async () => {
  const { user, editor, morning } = await openLibrary('editor');
  await choose(user, 'Rename');
  const form = within(await screen.findByRole('dialog'));
  await retype(user, form.getByLabelText('Name'), '   ');
  await retype(user, form.getByLabelText('Description'), 'Kept');
  await retype(user, form.getByLabelText('Tags'), `Roads,${'x'.repeat(41)}`);
  await user.click(form.getByText('Save'));

  await form.findByText('Enter a name');
  expect(form.getByText('Use at most 40 characters')).toBeInTheDocument();
  await retype(user, form.getByLabelText('Name'), '<b>Dawn</b>');
  await user.type(form.getByLabelText('Tags'), '{Backspace}');
  await user.click(form.getByText('Save'));

  await screen.findByText('<b>Dawn</b>');
  expect(await editor.getDataset({ id: morning.id })).toMatchObject({
    description: 'Kept',
    tags: ['roads'],
  });
});

test('an edit that another has overtaken is explained, and then changes only what was typed', async () => {
  const { user, editor, morning, session } = await openLibrary('editor', '/datasets?q=morning');
  await choose(user, 'Rename');
  const form = within(await screen.findByRole('dialog'));
  await retype(user, form.getByLabelText('Name'), 'Mine');

  // The other tab's change reaches this one, and takes the row off the list, before Save.
  const { id, version } = morning;
  await editor.updateDataset({ id, version, name: 'Theirs', description: 'Their words' });
  await session.getState().account.refresh();
  await screen.findByText('No dataset matches');
  await user.click(form.getByText('Save'));

  expect(await form.findByText(/^Name now/)).toHaveTextContent('Name now: Theirs');
  expect(form.getByLabelText('Name')).toHaveValue('Mine');
  expect(form.getByLabelText('Description')).toHaveValue('Their words');
  expect(await editor.getDataset({ id })).toMatchObject({ name: 'Theirs' });

  await user.click(form.getByText('Save'));
  await waitFor(() => expect(screen.queryByRole('dialog')).toBeNull());
  expect(await editor.getDataset({ id })).toMatchObject({
    name: 'Mine',
    description: 'Their words',
  });
});

test('an edit of a dataset that was deleted meanwhile says so, and keeps what was typed', async () => {
  const { user, workspace, morning } = await openLibrary('editor');
  await choose(user, 'Describe and tag');
  const form = within(await screen.findByRole('dialog'));
  await retype(user, form.getByLabelText('Description'), 'Long thoughts');
  await (await workspace.as('administrator')).trashDataset({ id: morning.id });
  await user.click(form.getByText('Save'));

  expect(await form.findByRole('alert')).toHaveTextContent(/dataset/);
  expect(form.getByLabelText('Description')).toHaveValue('Long thoughts');
});

test('in the trash, a Manager cannot restore or delete what belongs to another', async () => {
  const workspace = openWorkspace();
  const { id } = await addDataset(await workspace.as('editor'));
  await (await workspace.as('administrator')).trashDataset({ id });
  await renderApp('manager', '/trash', workspace);

  const list = within(await screen.findByRole('list', { name: 'Deleted datasets' }));
  expect(list.getAllByRole('button').map(offerOf)).toEqual([
    'Only its owner can restore this dataset',
    'Only its owner can delete this dataset',
  ]);
});
