import { render, screen, waitFor, within } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { expect, test, vi } from 'vitest';
import { ApiProvider } from '../../src/api/index.ts';
import { DiscussionTab } from '../../src/features/discussion/discussion-tab.tsx';
import { SavedViews } from '../../src/features/discussion/saved-views.tsx';
import { describeFilter } from '../../src/explore/filter/chips.ts';
import { ThemeProvider } from '../../src/ui/theme-provider.tsx';
import { addDataset, openWorkspace } from '../api/support.ts';

const FILTER = { type: ['accident'], reporter: [1] };
const START = { filter: {}, zone: 'Asia/Tokyo', tab: 'overview', params: {} };

/** The Editor's dataset, with a view and a comment of theirs. Its page would need a worker. */
async function show(account, Component, props = {}) {
  const workspace = openWorkspace();
  const editor = await workspace.as('editor');
  const dataset = await addDataset(editor);
  const topic = { on: 'dataset', id: dataset.id };
  const view = await editor.createView({
    datasetId: dataset.id,
    name: 'Crashes',
    filter: FILTER,
    zone: 'Asia/Tokyo',
  });
  const comment = await editor.createComment({ ...topic, text: 'First thought' });
  const session = await workspace.session(account);
  render(
    <ThemeProvider>
      <ApiProvider session={session}>
        <Component dataset={dataset} describeFilter={describeFilter} {...props} />
      </ApiProvider>
    </ThemeProvider>,
  );
  await session.getState().account.queries.ensureQueryData(session.getState().account.me);
  return { user: userEvent.setup(), workspace, session, editor, dataset, topic, view, comment };
}

function offerOf(label) {
  const control = screen.queryByLabelText(label);
  return control ? (control.getAttribute('aria-description') ?? 'allowed') : 'hidden';
}

const NOT_AUTHOR = 'Only its author can change this comment';
const NOT_OWNER = 'Only its owner can change the saved views of this dataset';

test.each([
  ['administrator', 'allowed', NOT_AUTHOR, 'allowed'],
  ['manager', 'allowed', NOT_AUTHOR, 'allowed'],
  ['editor', 'allowed', 'allowed', 'allowed'],
  ['stand-in', 'allowed', NOT_AUTHOR, NOT_OWNER],
  ['viewer', 'hidden', 'hidden', 'hidden'],
])('what the %s is offered in the discussion', async (account, add, comment, view) => {
  await show(account, DiscussionTab);
  await screen.findByText('First thought');
  await screen.findByText('Crashes');
  const labels = ['Add a comment', 'Edit comment', 'Delete comment', 'Edit view', 'Delete view'];
  expect(labels.map(offerOf)).toEqual([add, comment, comment, view, view]);
  expect(screen.getByText('Reporter: no. 1')).toBeInTheDocument();
});

test('a comment that is refused says why, and stays in its box', async () => {
  const { user, workspace, dataset } = await show('editor', DiscussionTab);
  const box = await screen.findByLabelText('Add a comment');
  await user.click(screen.getByText('Comment'));
  expect(await screen.findByRole('alert')).toHaveTextContent('Write a comment');

  await (await workspace.as('administrator')).trashDataset({ id: dataset.id });
  await user.type(box, 'Too late{Control>}{Enter}{/Control}');
  await waitFor(() => expect(box).toHaveAccessibleDescription(/dataset/));
  expect(box).toHaveValue('Too late');
});

test('an edit of a comment that changed in another tab shows both texts', async () => {
  const { user, editor, session, topic, comment } = await show('editor', DiscussionTab);
  await user.click(await screen.findByLabelText('Edit comment'));
  await user.type(screen.getByLabelText('Your comment'), ', refined');
  await editor.updateComment({ id: comment.id, version: 1, text: 'Second thought' });
  await session.getState().account.refresh();
  await user.click(screen.getByText('Save'));

  expect(await screen.findByRole('alert')).toHaveTextContent('The comment now: Second thought');
  expect(screen.getByLabelText('Your comment')).toHaveValue('First thought, refined');
  await user.click(screen.getByText('Save'));
  await waitFor(() => expect(screen.queryByLabelText('Your comment')).toBeNull());
  expect(await editor.listComments(topic)).toMatchObject([{ text: 'First thought, refined' }]);
});

test('a Viewer can pick a view, and nothing else', async () => {
  const onApply = vi.fn();
  const { user } = await show('viewer', SavedViews, { shown: START, onApply });
  await user.click(screen.getByText('Saved views'));
  const view = await screen.findByRole('menuitem', { name: 'Crashes' });
  expect(screen.getAllByRole('menuitem')).toEqual([view]);
  await user.click(view);
  expect(onApply).toHaveBeenCalledExactlyOnceWith(
    expect.objectContaining({ filter: FILTER, zone: 'Asia/Tokyo' }),
  );
});

test.each([
  ['editor', {}, 'Filter the alerts first'],
  ['stand-in', { hour: [8] }, NOT_OWNER],
])('the %s cannot save %j, and is told why', async (account, filter, reason) => {
  const { user } = await show(account, SavedViews, { shown: { ...START, filter } });
  await user.click(screen.getByText('Saved views'));
  const save = await screen.findByRole('menuitem', { name: 'Save as a new view' });
  expect(save).toHaveAccessibleDescription(reason);
});

test('a new view needs a name, and then is the present one', async () => {
  const filter = { reporter: [2] };
  const { user, editor, dataset } = await show('editor', SavedViews, {
    shown: { ...START, filter },
  });
  await user.click(screen.getByText('Saved views'));
  await user.click(await screen.findByRole('menuitem', { name: 'Save as a new view' }));
  const form = within(await screen.findByRole('dialog'));
  await user.click(form.getByText('Save'));
  await form.findByText('Enter a name');

  await user.type(form.getByLabelText('Name'), 'One{Enter}');
  await screen.findByLabelText('Saved views: One');
  const views = await editor.listViews({ datasetId: dataset.id });
  expect(views.map((view) => view.filter)).toEqual([FILTER, filter]);
});

test('a view that has no tab is the present one on any, and can be given one', async () => {
  const shown = { ...START, filter: FILTER, tab: 'map', params: { radius: '100' } };
  const { user, editor, dataset } = await show('editor', SavedViews, { shown });
  await user.click(await screen.findByLabelText('Saved views: Crashes'));
  await user.click(await screen.findByRole('menuitem', { name: /^Save changes to/ }));
  const form = await screen.findByRole('dialog');
  expect(form).toHaveTextContent(/From now on.*on the Map tab/);
  await user.click(within(form).getByText('Save'));
  await waitFor(async () =>
    expect(await editor.listViews({ datasetId: dataset.id })).toMatchObject([shown]),
  );
});
