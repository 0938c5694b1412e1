import {
  dropFiles,
  expectAccessible,
  goTo,
  openTab,
  panel,
  signIn,
  switchAccount,
} from './support/steps.ts';
import { expect, test } from './support/test.ts';

const button = (page, name) => page.getByRole('button', { name, exact: true });
const heading = (page) => page.getByRole('heading', { level: 1 });

async function openUser(page, name) {
  await goTo(page, 'Users');
  await page.getByRole('link', { name }).click();
  await expect(panel(page, 'Roles')).toBeVisible();
}

test('each account gets its own places and actions', async ({ page }) => {
  await signIn(page, 'Auditor');
  const accounts = [
    { role: 'Auditor', start: 'Audit log', upload: 0, remove: 0 },
    { role: 'Administrator', start: 'Audit log', upload: 1, remove: 1 },
    { role: 'Manager', start: 'Datasets', upload: 1, remove: 1 },
    { role: 'Editor', start: 'Datasets', upload: 1, remove: 0 },
    { role: 'Viewer', start: 'Datasets', upload: 0 },
    { role: 'Stand-in', start: 'Datasets', upload: 1, remove: 0 },
  ];
  for (const { role, start, upload, remove } of accounts) {
    await switchAccount(page, role);
    await expect(heading(page)).toHaveText(start);
    if (role === 'Auditor') continue;

    await goTo(page, 'Datasets');
    await expect(page.getByRole('link', { name: 'World feed' })).toBeVisible();
    await expect(button(page, 'Choose files')).toHaveCount(upload);
    const actions = page.getByRole('button', { name: /^Actions for World feed/ });
    await expect(actions).toHaveCount(remove === undefined ? 0 : 1);
    if (remove === undefined) continue;
    await actions.click();
    await expect(page.getByRole('menuitem', { name: 'Rename' })).toBeVisible();
    await expect(page.getByRole('menuitem', { name: 'Delete' })).toHaveCount(remove);
    await page.keyboard.press('Escape');
  }
});

test('a permission taken away in one tab takes its action from another, and is audited', async ({
  page,
  context,
}) => {
  const editor = await context.newPage();
  await signIn(editor, 'Editor');
  await expect(button(editor, 'Choose files')).toBeVisible();

  await signIn(page, 'Administrator');
  await goTo(page, 'Roles');
  await page.getByRole('checkbox', { name: 'Editor: Import datasets' }).uncheck();
  await expect(panel(page, 'Unsaved changes').getByRole('listitem')).toHaveText([
    'Demo Editor loses “Import datasets”',
    'Demo Stand-in loses “Import datasets”',
  ]);
  await expectAccessible(page);
  await button(page, 'Save').click();
  await expect(button(editor, 'Choose files')).toBeHidden();
  await expect(heading(editor)).toHaveText('Datasets');

  await goTo(page, 'Audit log');
  await page.getByRole('combobox', { name: 'Action' }).selectOption('Edited a role');
  await expect(page.getByRole('listitem')).toHaveText([
    /Demo Administrator.*Editor.*removed Import datasets/,
  ]);
  await expectAccessible(page);
});

test.describe('in a zone far from UTC', () => {
  test.use({ timezoneId: 'Asia/Tokyo' });

  test('a new user can be signed in as, and loses a role at the moment that it expires', async ({
    page,
  }) => {
    await page.clock.install({ time: '2030-01-01T12:00:00+09:00' });
    await signIn(page, 'Administrator');
    await goTo(page, 'Users');
    await expect(page.getByRole('row')).toHaveCount(7);
    await expectAccessible(page);
    await button(page, 'New user').click();
    await page.getByRole('textbox', { name: 'Name' }).fill('Demo Trainee');
    await page.getByRole('textbox', { name: 'E-mail' }).fill('trainee@example.com');
    await page.keyboard.press('Enter');

    await button(page, 'Assign a role').click();
    await page.getByRole('radio', { name: 'Viewer' }).check();
    await page.getByLabel('Expiry').fill('2030-01-01T12:30');
    await button(page, 'Save').click();
    await expect(page.getByRole('dialog')).toBeHidden();
    await expect(panel(page, 'Datasets')).toContainText(
      'Through Viewer, assigned by Demo Administrator, until 1 Jan 2030, 12:30.',
    );
    await expectAccessible(page);

    await switchAccount(page, 'Trainee');
    await expect(page.getByRole('link', { name: 'World feed' })).toBeVisible();
    await page.clock.fastForward('31:00');
    await expect(heading(page)).toHaveText('Not allowed');
    await expectAccessible(page);
    await goTo(page, 'My access');
    await expect(panel(page, 'Datasets')).toContainText(
      'Viewer granted it until 1 Jan 2030, 12:30.',
    );
  });
});

test('the last administrator cannot be taken away, and the keyboard reaches the reason', async ({
  page,
}) => {
  await signIn(page, 'Administrator');
  await openUser(page, 'Demo Administrator');
  await button(page, 'Change the expiry of Administrator').press('Tab');
  await expect(button(page, 'Take away Administrator')).toBeDisabled();
  await expect(page.getByRole('tooltip').last()).toContainText('no active user');
  await goTo(page, 'Teams');
  await expect(page.getByRole('table', { name: 'Teams' })).toBeVisible();
  await expectAccessible(page);
});

const NAME = /zq_secret/;

const NAMED_FEED = {
  alerts: [1, 1, 2, 3].map((reporter, number) => ({
    uuid: `alert-${number}`,
    reportBy: `zq_secret_${reporter}`,
    country: 'FR',
    street: 'Rue Haute',
    type: 'ACCIDENT',
    // The last is rejected, so its text is kept.
    reliability: reporter === 3 ? null : 7,
    location: { x: 2.35, y: 48.85 },
    pubMillis: Date.parse('2026-05-04T08:00Z'),
  })),
};

/** The API and the workers answer inside the page, so their replies are caught where they are read. */
function recordReplies() {
  const replies = (window.replies = []);
  for (const method of ['json', 'text', 'blob', 'arrayBuffer']) {
    const read = Response.prototype[method];
    Response.prototype[method] = function () {
      replies.push(new Response(this.clone().body));
      return read.call(this);
    };
  }
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.addEventListener('message', ({ data }) =>
        replies.push(new Response(JSON.stringify(data))),
      );
    }
  };
}

/** Visits every place where a name could show, and gives what was on show and what was replied. */
async function tour(page, reporter) {
  const shown = [];
  const look = async () => shown.push(decodeURIComponent(page.url()) + (await page.content()));

  await expect(panel(page, 'Top accident reporter')).toContainText(reporter);
  await panel(page, 'Filters').getByRole('button', { name: 'Reporter', exact: true }).click();
  await expect(page.getByRole('checkbox', { name: `${reporter} 2` })).toBeChecked();
  await look();
  await page.keyboard.press('Escape');

  await openTab(page, 'Alerts');
  await page
    .getByRole('button', { name: /details/i })
    .first()
    .click();
  await expect(page.getByRole('dialog')).toContainText(reporter);
  await look();
  await page.keyboard.press('Escape');

  await openTab(page, 'Map');
  await expect(panel(page, /Hot spots/)).toContainText('Rue Haute');
  await page.locator('canvas').waitFor();
  await expect(async () => {
    await page.locator('canvas').click();
    await expect(page.getByRole('definition').filter({ hasText: reporter })).toBeVisible({
      timeout: 1000,
    });
  }).toPass();
  await look();
  await page.keyboard.press('Escape');

  await openTab(page, 'Data quality');
  await expect(page.getByRole('table', { name: 'Rejections' })).toContainText('feed.json');
  await look();
  await openTab(page, 'Discussion');
  await expect(page.getByText('Reporter: no. 1')).toBeVisible();
  await look();

  const replied = await page.evaluate(() =>
    Promise.all(window.replies.splice(0).map((reply) => new Response(reply.body).text())),
  );
  return { shown, replied: replied.join() };
}

test('a Viewer finds no reporter’s name, even just after an Administrator had the dataset open', async ({
  page,
}) => {
  await page.addInitScript(recordReplies);
  await signIn(page, 'Administrator');
  await dropFiles(page, { 'feed.json': NAMED_FEED });
  await panel(page, 'Top accident reporter').getByRole('button').click();
  await expect(page.getByRole('button', { name: 'Remove filter Reporter' })).toBeVisible();
  await page.getByRole('button', { name: /views/i }).click();
  await page.getByRole('menuitem', { name: /Save/ }).click();
  await page.getByRole('textbox', { name: 'Name' }).fill('One reporter');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toBeHidden();

  // The Administrator's tour shows that names would be found if they were there.
  const open = await tour(page, 'zq_secret_1');
  expect(open.shown.map((text) => NAME.test(text))).toEqual([true, true, true, true, false]);
  expect(open.replied).toMatch(/zq_secret_3/);

  await openTab(page, 'Overview');
  await expect(panel(page, 'Top 100 users')).toContainText('zq_secret_1');
  await page.evaluate(() => window.replies.splice(0));
  await switchAccount(page, 'Viewer');
  const withheld = await tour(page, 'Reporter 1');
  expect(withheld.replied).toMatch(/Rue Haute/);
  expect(withheld.replied).not.toMatch(NAME);
  expect(withheld.shown.filter((text) => NAME.test(text))).toEqual([]);

  await openTab(page, 'Overview');
  await panel(page, 'Filters').getByRole('button', { name: 'Reporter', exact: true }).click();
  await page.getByRole('textbox', { name: 'Find a reporter' }).fill('zq');
  await expect(page.getByText('Nothing matches.')).toBeVisible();
  await page.getByRole('searchbox', { name: 'Search the alerts' }).fill('zq');
  await expect(page.getByText('No alerts match this filter')).toBeVisible();
});
