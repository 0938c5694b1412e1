import { once } from 'node:events';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import Database from 'libsql';
import { onTestFinished } from 'vitest';
import { startTeamServer } from '../../src/server/team-server.ts';
import { ACCOUNTS, clientFor, openWorkspace } from '../api/support.ts';
import { folderWith, start } from '../cli/support.ts';

export const PASSWORD = 'a made-up test password';
export const FIRST = {
  name: 'Test Administrator',
  email: 'administrator@example.com',
  password: PASSWORD,
};

export const codeIn = (link) => /code=(\w+)/.exec(link)[1];

function reach(baseUrl) {
  const connection = { fetch, baseUrl };
  return {
    ...connection,
    signedOut: clientFor(connection, null),
    withToken: ({ token }) => clientFor(connection, token),
  };
}

/** A team server in this process. The models serve one workspace at a time. */
export async function openServer(folder = folderWith({}), options = {}) {
  const server = await startTeamServer({ folder, host: '127.0.0.1', port: 0, ...options });
  let closing;
  const close = () => (closing ??= server.close());
  onTestFinished(close);
  return { ...reach(server.localUrl), setupLink: server.setupLink, folder, close };
}

/** The built command, in a process of its own. */
export async function spawnServer(
  folder,
  { isNew = true, child = start(['serve', '--port', '0', '--data', folder]) } = {},
) {
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const next = async () => (await lines.next()).value;
  const [url] = /http\S+/.exec(await next());
  const setupLink = isNew && (await next()) && (await next());
  const stop = (signal) => child.kill(signal) && once(child, 'exit');
  return { ...reach(url), setupLink, folder, stop };
}

/** Adds the first Administrator's client and token. */
export async function setUp(opening) {
  const server = await opening;
  const session = await server.signedOut.setUp({ ...FIRST, code: codeIn(server.setupLink) });
  return { ...server, ...session, admin: server.withToken(session) };
}

export async function invite(server, role, email = `${role}@example.com`) {
  const user = await server.admin.createUser({
    name: `Test ${role}`,
    email,
    roles: [{ id: role, expiresAt: null }],
  });
  const { code } = await server.admin.createLink(user);
  return {
    ...user,
    client: server.withToken(await server.signedOut.join({ code, password: PASSWORD })),
  };
}

let template;

/** Hashing six passwords takes seconds, so it is done once, and the folder is copied. */
async function makeTemplate() {
  const file = await (await openWorkspace().as('administrator')).backUp();
  const { admin, signedOut, token, folder, close } = await setUp(openServer());
  await admin.restoreBackup({ file });
  const tokens = { 'demo-administrator': token };
  for (const id of ACCOUNTS.slice(1).map((account) => `demo-${account}`)) {
    await admin.updateUser({ id, version: 1, active: true });
    const { code } = await admin.createLink({ id });
    tokens[id] = (await signedOut.join({ code, password: PASSWORD })).token;
  }
  await close();
  const copy = mkdtempSync(join(tmpdir(), 'milepost-template-'));
  cpSync(folder, copy, { recursive: true });
  process.on('exit', () => rmSync(copy, { recursive: true }));
  return { copy, tokens };
}

/** Each host, with the demo's people in it: where to send requests, their tokens, and the rows. */
export const HOSTS = {
  async browser() {
    const { fetch, databaseName } = openWorkspace();
    const settled = (request) =>
      new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    async function readRows(table) {
      const db = await settled(indexedDB.open(databaseName));
      return settled(db.transaction(table).objectStore(table).getAll()).finally(() => db.close());
    }
    const tokenOf = async (userId) => (await clientFor({ fetch }, null).signIn({ userId })).token;
    return { connection: { fetch }, tokenOf, readRows };
  },

  async server() {
    const { copy, tokens } = await (template ??= makeTemplate());
    const folder = folderWith({});
    cpSync(copy, folder, { recursive: true });
    const { baseUrl } = await openServer(folder);
    const db = new Database(join(folder, 'milepost.db'));
    onTestFinished(() => void db.close());
    const readRows = (table) =>
      db
        .prepare(`SELECT _json FROM ${table}`)
        .all()
        .map(({ _json }) => JSON.parse(_json));
    return { connection: { fetch, baseUrl }, tokenOf: (userId) => tokens[userId], readRows };
  },
};
