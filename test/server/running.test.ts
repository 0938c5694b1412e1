import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { PERMISSIONS } from '../../src/access/index.ts';
import { addDataset, imported, importedWhole, openWorkspace } from '../api/support.ts';
import { documentedPolicy } from '../browser/support/static-host.ts';
import { additionTo, datasetOf, queriesOf, snapshotOfDay } from '../api/data.ts';
import { folderWith, spawned, start } from '../cli/support.ts';
import { codeIn, FIRST, invite, openServer, PASSWORD, setUp, spawnServer } from './support.ts';

const filesIn = (folder) => readdirSync(join(folder, 'tables'));
const bytesOf = async (blob) => Buffer.from(await blob.arrayBuffer());

/** Sends the start of a request, and leaves the connection open. */
function send({ baseUrl }, text) {
  const socket = connect(new URL(baseUrl).port, '127.0.0.1').on('error', () => {});
  onTestFinished(() => void socket.destroy());
  socket.write(text);
  return socket;
}
const head = ({ token }, line, more) =>
  `${line} HTTP/1.1\r\nHost: a\r\nAuthorization: Bearer ${token}\r\n${more}\r\n\r\n`;
const startUpload = (server) =>
  send(server, `${head(server, 'POST /api/datasets', 'Content-Length: 9000000')}MILEPOST`);
const replyOn = async (socket) => String((await once(socket, 'data'))[0]);

test('it sends the documented policy and cache headers, and tells the page that it is there', async () => {
  const { baseUrl } = await openServer();
  const page = await fetch(baseUrl);
  const html = await page.text();
  expect(html).toContain('<meta name="milepost-server">');
  const replies = [
    page,
    await fetch(baseUrl + /assets\/[^"]+/.exec(html)[0]),
    await fetch(`${baseUrl}api/health`),
  ];
  expect(replies.map(({ headers }) => headers.get('Cache-Control'))).toEqual([
    'no-cache',
    'public, max-age=31536000, immutable',
    'no-store',
  ]);
  for (const { headers } of replies)
    expect(headers.get('Content-Security-Policy')).toBe(documentedPolicy());
});

test('killed during an upload, it keeps what it confirmed and clears the rest', async () => {
  const folder = join(folderWith({}), 'new');
  const first = await setUp(spawnServer(folder));
  startUpload(first);
  await expect.poll(() => filesIn(folder)).toHaveLength(1);
  const { summary, stored } = await importedWhole();
  const dataset = await first.admin.createDataset({ name: 'כביש 1 & 2?', summary, stored });
  await first.stop('SIGKILL');

  const second = await spawnServer(folder, { isNew: false });
  const admin = second.withToken(first);
  expect(await admin.listDatasets({ search: 'כביש 1 &' })).toEqual([dataset]);
  expect(await bytesOf(await admin.getColumns(dataset))).toEqual(await bytesOf(stored.columns));
  expect(filesIn(folder)).toHaveLength(3);
  const paths = ['.', ...readdirSync(folder, { recursive: true })];
  expect(paths.filter((path) => statSync(join(folder, path)).mode & 0o077)).toEqual([]);
  expect(await second.stop('SIGTERM')).toEqual([0, null]);
});

test.each([0, 15, 40])(
  'killed %i ms into an addition, it has all of that or none',
  async (delay) => {
    const first = await setUp(spawnServer(folderWith({})));
    const { id } = await datasetOf(first.admin, [snapshotOfDay(0)]);
    const addition = await additionTo(first.admin, id, [snapshotOfDay(0, 2), snapshotOfDay(1)]);
    const adding = first.admin.addToDataset(addition).catch(() => null);
    await setTimeout(delay);
    await first.stop('SIGKILL');

    const admin = (await spawnServer(first.folder, { isNew: false })).withToken(first);
    const { total, jams } = await (await queriesOf(admin, id)).profile();
    const { fileCount } = await admin.getDatasetContents({ id });
    expect([[4, 3, 3], ...((await adding) ? [] : [[2, 1, 1]])]).toContainEqual([
      total,
      jams,
      fileCount,
    ]);
  },
);

test('a browser may keep a segment for good, and nothing that names a reporter', async () => {
  const { admin, baseUrl, token } = await setUp(openServer());
  const { id, segments } = await admin.getDatasetContents(
    await datasetOf(admin, [snapshotOfDay(0)]),
  );
  const caching = async (path) =>
    (
      await fetch(`${baseUrl}api/datasets/${id}/${path}`, {
        headers: { Authorization: `Bearer ${token}` },
      })
    ).headers.get('Cache-Control');
  const paths = [
    `segments/${segments[0].id}/jams`,
    `segments/${segments[0].id}/withheld/rejected`,
    'segments/gone/jams',
    'reporters',
  ];
  expect(await Promise.all(paths.map(caching))).toEqual([
    'private, max-age=31536000, immutable',
    'no-store',
    'no-store',
    'no-store',
  ]);
});

test('a second server on the folder is refused, but a locked-out Administrator is recovered', async () => {
  const { folder, signedOut, withToken } = await setUp(spawnServer(folderWith({})));
  expect(await spawned(['serve', '--port', '0', '--data', folder])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Another Milepost server is using'),
  });
  const recover = (email) => spawned(['recover', email, '--data', folder]);
  expect((await recover('typo@example.com')).stderr).toContain(
    `These can manage users: ${FIRST.email}.`,
  );
  const code = codeIn((await recover(FIRST.email)).stdout);
  const admin = withToken(await signedOut.join({ code, password: `${PASSWORD}!` }));
  expect((await admin.getMe()).user.email).toBe(FIRST.email);
});

test('it warns when it listens beyond loopback with no proxy', async () => {
  const child = start(['serve', '--port', '0', '--host', '0.0.0.0', '--data', folderWith({})]);
  expect(String((await once(child.stderr, 'data'))[0])).toContain('unencrypted');
});

test('an upload that the disk has no room for gives 507, and leaves nothing behind', async () => {
  const folder = folderWith({});
  // A limit on the size of files stands in for a full disk.
  const script = 'ulimit -f 8000; exec "$0" lib/cli/main.js serve --port 0 --data "$1"';
  const child = spawn('sh', ['-c', script, process.execPath, folder]);
  onTestFinished(() => void child.kill());
  const { admin } = await setUp(spawnServer(folder, { child }));
  await expect(
    admin.restoreBackup({ file: new Blob([new Uint8Array(9e6)]) }),
  ).rejects.toMatchObject({ status: 507 });
  expect(filesIn(folder)).toEqual([]);
  expect(await addDataset(admin)).toMatchObject({ alertCount: 3 });
});

test('files go when their dataset does, or when their upload is abandoned', async () => {
  const server = await setUp(openServer());
  const { admin, folder } = server;
  const upload = startUpload(server);
  const { id, revision } = await addDataset(admin);
  upload.destroy();
  await admin.replaceDatasetData({ id, revision, ...(await imported()) });
  await expect.poll(() => filesIn(folder)).toHaveLength(4);
  await admin.trashDataset({ id });
  await admin.purgeDataset({ id });
  await expect.poll(() => filesIn(folder)).toEqual([]);
});

test('bodies are refused before they are read, and malformed requests do no harm', async () => {
  const server = await setUp(openServer());
  const chunked = `${head(server, 'POST /api/teams', 'Transfer-Encoding: chunked')}200000\r\n${' '.repeat(0x200000)}`;
  for (const [request, status] of [
    [head(server, 'POST /api/datasets', 'Content-Length: 2000000001'), 413],
    [head(server, 'POST /api/session', 'Content-Length: 1000001'), 413],
    [head({ token: 'guess' }, 'POST /api/datasets', 'Content-Length: 5000'), 401],
    [chunked, 413],
    [`${head(server, 'POST /api/teams', 'Content-Length: 1')}{`, 422],
    [`${head(server, 'POST /api/datasets', 'Content-Length: 4')}junk`, 422],
    [head(server, 'GET /api/datasets/%E0%A4%A', 'A: b'), 422],
    [head(server, 'TRACE /api/health', 'A: b'), 404],
    [head(server, 'GET /%00/../milepost.db', 'Range: bytes=50-10'), 404],
    ['GET /api/health HTTP/1.1\r\nHost: [\r\n\r\n', 400],
    ['nonsense\r\n\r\n', 400],
  ]) {
    expect(await replyOn(send(server, request)), request.slice(0, 40)).toContain(` ${status} `);
  }
  expect(await server.signedOut.getHealth()).toEqual({ status: 'ok' });
});

test('a listener hears that something changed and nothing more, until its session ends', async () => {
  const server = await setUp(openServer());
  const { id, client } = await invite(server, 'viewer');
  const { marker } = await client.awaitChange();
  await server.admin.backUp();
  expect(await client.awaitChange()).toEqual({ marker });

  const waiting = client.awaitChange({ since: marker });
  await addDataset(server.admin);
  const next = await waiting;
  expect(next.marker).not.toBe(marker);
  const ending = client.awaitChange({ since: next.marker }).catch((error) => error);
  await server.admin.trashUser({ id });
  expect(await ending).toMatchObject({ status: 401 });
});

test('a backup moves from a browser to a server and back, and its restorer stays in', async () => {
  const inBrowser = await openWorkspace().as('administrator');
  const dataset = await addDataset(inBrowser);
  const columns = await bytesOf(await inBrowser.getColumns(dataset));
  const view = { datasetId: dataset.id, filter: { hour: [8] } };
  const views = [
    await inBrowser.createView({ ...view, name: 'A filter alone' }),
    await inBrowser.createView({ ...view, name: 'Wide', tab: 'map', params: { radius: '250' } }),
  ];
  const server = await spawnServer(folderWith({}));
  const person = { ...FIRST, email: 'first@example.com' };
  await server
    .withToken(await server.signedOut.setUp({ ...person, code: codeIn(server.setupLink) }))
    .restoreBackup({ file: await inBrowser.backUp() });

  const admin = server.withToken(await server.signedOut.signIn(person));
  expect(await bytesOf(await admin.getColumns(dataset))).toEqual(columns);
  expect(await admin.listViews({ datasetId: dataset.id })).toEqual(views);
  const active = (await admin.listUsers()).filter((user) => user.active);
  expect(active).toMatchObject([{ email: person.email, roles: [{ id: 'administrator' }] }]);

  const other = openWorkspace();
  await (await other.as('administrator')).restoreBackup({ file: await admin.backUp() });
  expect(await bytesOf(await (await other.asUser(active[0].id)).getColumns(dataset))).toEqual(
    columns,
  );
});

test('a backup of version 1.0 restores on a server', async () => {
  const { admin } = await setUp(openServer());
  await admin.restoreBackup({ file: new Blob([readFileSync('test/released/1.0.0.milepost')]) });
  expect(await admin.listDatasets({ search: 'Synthetic harbour' })).toHaveLength(1);
});

test('the restorer keeps their rights where the backup has no role that gives them', async () => {
  const inBrowser = await openWorkspace().as('administrator');
  const permissions = PERMISSIONS.filter((each) => each !== 'audit.view');
  await inBrowser.saveRoleMatrix({ roles: [{ id: 'administrator', version: 1, permissions }] });
  const file = await inBrowser.backUp();

  const { admin } = await setUp(openServer());
  await admin.restoreBackup({ file });
  expect(await admin.getMe()).toMatchObject({
    permissions: PERMISSIONS,
    roles: [{ name: 'Administrator' }, { name: 'Administrator (kept)' }],
  });
});
