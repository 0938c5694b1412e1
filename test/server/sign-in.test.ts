import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { inHours } from '../api/support.ts';
import { codeIn, FIRST, invite, openServer, PASSWORD, setUp } from './support.ts';

const OTHER_PASSWORD = 'another made-up password';
const statusOf = (request) =>
  request.then(
    () => 'ok',
    ({ status }) => status,
  );

function daysLater(days) {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + days * 86_400_000 });
  onTestFinished(() => void vi.useRealTimers());
}

test('a new folder has no accounts, and its link makes one Administrator, once', async () => {
  const { signedOut, setupLink, withToken } = await openServer();
  const code = codeIn(setupLink);
  expect(await statusOf(signedOut.setUp({ ...FIRST, code: 'guess' }))).toBe(403);
  expect(await statusOf(signedOut.setUp({ ...FIRST, code, password: 'elevenchars' }))).toBe(422);
  expect(await statusOf(signedOut.join({ code, password: PASSWORD }))).toBe(403);
  const racing = ['a', 'b'].map((name) =>
    signedOut.setUp({ ...FIRST, code, email: `${name}@example.com` }),
  );
  expect((await Promise.all(racing.map(statusOf))).sort()).toEqual([403, 'ok']);

  const users = await withToken(await Promise.any(racing)).listUsers();
  expect(users).toMatchObject([{ roles: [{ name: 'Administrator' }] }]);
  expect(await signedOut.listAccounts()).toEqual([]);
  expect(await statusOf(signedOut.signIn({ userId: users[0].id }))).toBe(401);
  expect(await statusOf(withToken({ token: `demo.${users[0].id}` }).getMe())).toBe(401);
});

test('every failure gets the same answer, and the log says what it was', async () => {
  const server = await setUp(openServer());
  const viewer = await invite(server, 'viewer');
  await server.admin.updateUser({ id: viewer.id, version: 1, active: false });
  for (const wrong of [
    { password: OTHER_PASSWORD },
    { email: 'nobody@example.com' },
    { email: viewer.email },
  ]) {
    await expect(server.signedOut.signIn({ ...FIRST, ...wrong })).rejects.toMatchObject({
      status: 401,
      message: 'The e-mail address or the password is wrong.',
    });
  }
  await server.signedOut.signIn({ ...FIRST, email: ' Administrator@EXAMPLE.com' });
  const { entries } = await server.admin.listAuditEntries({ pageSize: 4 });
  expect(entries.map(({ action, actor, reason }) => [action, actor?.name, reason])).toEqual([
    ['session.started', FIRST.name, null],
    ['session.refused', viewer.name, 'The account has been deactivated or deleted.'],
    ['session.refused', undefined, 'No account has that address.'],
    ['session.refused', FIRST.name, 'The password was wrong.'],
  ]);
});

test('guesses at one account are limited, also when they come at once, until a link is used', async () => {
  const { signedOut, admin } = await setUp(openServer());
  const guesses = Array.from({ length: 12 }, () =>
    statusOf(signedOut.signIn({ ...FIRST, password: 'guess' })),
  );
  expect((await Promise.all(guesses)).filter((status) => status === 429)).toHaveLength(2);
  expect(await statusOf(signedOut.signIn(FIRST))).toBe(429);
  await signedOut.join({
    ...(await admin.createLink((await admin.getMe()).user)),
    password: PASSWORD,
  });
  expect(await statusOf(signedOut.signIn(FIRST))).toBe('ok');
});

test.each([
  ['ignored without a proxy', undefined, 429],
  ['believed behind one', 'https://milepost.example/', 403],
])(
  'guesses from one address are limited, and X-Forwarded-For is %s',
  async (_, proxyUrl, status) => {
    const { baseUrl } = await openServer(undefined, { proxyUrl });
    const guess = async (forwarded) => {
      const body = JSON.stringify({ code: 'guess', password: PASSWORD });
      return (
        await fetch(`${baseUrl}api/join`, {
          method: 'POST',
          headers: { 'X-Forwarded-For': forwarded },
          body,
        })
      ).status;
    };
    for (let count = 0; count < 50; count++)
      expect(await guess(`10.0.0.${count}, 192.0.2.1`)).toBe(403);
    expect(await guess('192.0.2.1')).toBe(429);
    expect(await guess('192.0.2.2')).toBe(status);
  },
);

const ENDINGS = {
  'signing out': (_, { client }) => client.signOut(),
  async 'a new password'({ signedOut, withToken }, { email }) {
    const elsewhere = withToken(await signedOut.signIn({ email, password: PASSWORD }));
    const change = (currentPassword) =>
      elsewhere.changePassword({ currentPassword, password: OTHER_PASSWORD });
    expect(await statusOf(change('guess'))).toBe(422);
    await change(PASSWORD);
    await elsewhere.getMe();
    expect(await statusOf(signedOut.signIn({ email, password: PASSWORD }))).toBe(401);
  },
  'a link': async ({ admin, signedOut }, user) =>
    signedOut.join({ ...(await admin.createLink(user)), password: OTHER_PASSWORD }),
  async 'deactivation, even if it is undone'({ admin }, { id }) {
    await admin.updateUser({ id, version: 1, active: false });
    await admin.updateUser({ id, version: 2, active: true });
  },
  deletion: ({ admin }, { id }) => admin.trashUser({ id }),
  'a month': () => daysLater(31),
};

test.each(Object.keys(ENDINGS))('a session ends with %s', async (ending) => {
  const server = await setUp(openServer());
  const viewer = await invite(server, 'viewer');
  await viewer.client.getMe();
  await ENDINGS[ending](server, viewer);
  expect(await statusOf(viewer.client.getMe())).toBe(401);
});

test('a link gives no more than its maker holds, and works once, for a while', async () => {
  const server = await setUp(openServer());
  const { admin, signedOut } = server;
  const manager = await invite(server, 'manager');
  const use = ({ code }) => statusOf(signedOut.join({ code, password: PASSWORD }));
  expect(await statusOf(manager.client.createLink((await admin.getMe()).user))).toBe(403);

  const guest = await admin.createUser({ name: 'Test Guest', email: 'guest@example.com' });
  const keptForLater = await manager.client.createLink(guest);
  await admin.updateUser({ ...guest, roles: [{ id: 'administrator', expiresAt: inHours(1) }] });
  expect(await use(keptForLater)).toBe(403);

  const [replaced, latest] = [await admin.createLink(guest), await admin.createLink(guest)];
  expect([await use(replaced), await use(latest), await use(latest)]).toEqual([403, 'ok', 403]);
  const old = await admin.createLink(guest);
  daysLater(4);
  expect(await use(old)).toBe(403);
});

test('the folder holds no secret as it is, and a backup holds not even its hash', async () => {
  const { admin, token, folder, setupLink } = await setUp(openServer());
  const { code } = await admin.createLink((await admin.getMe()).user);
  const stored = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ name }) => readFileSync(join(folder, name), 'latin1'))
    .join();
  expect(stored).toContain(FIRST.email);
  expect(
    [PASSWORD, token, code, codeIn(setupLink)].filter((secret) => stored.includes(secret)),
  ).toEqual([]);
  expect(await (await admin.backUp()).text()).not.toMatch(/salt|"sessions"|"links"/);
});
