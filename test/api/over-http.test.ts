import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { clientFor, imported, openWorkspace, signIn } from './support.ts';

async function serve(answer) {
  const server = createServer(async (incoming, outgoing) => {
    const { method, headers, url } = incoming;
    const bytes = await buffer(incoming);
    const body = bytes.length > 0 ? bytes : undefined;
    const response = await answer(
      new Request(`http://${headers.host}${url}`, { method, headers, body }),
    );
    outgoing.writeHead(response.status, Object.fromEntries(response.headers));
    outgoing.end(Buffer.from(await response.arrayBuffer()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { fetch, baseUrl: `http://127.0.0.1:${server.address().port}/milepost/` };
}

test('the client works against the same handlers over real HTTP', async () => {
  const connection = await serve(openWorkspace().fetch);
  await expect(clientFor(connection, null).getMe()).rejects.toMatchObject({ status: 401 });

  const admin = await signIn(connection, 'demo-administrator');
  const { summary, stored } = await imported();
  const { id, revision } = await admin.createDataset({ name: 'כביש 1 & 2?', summary, stored });
  expect(await admin.listDatasets({ search: 'כביש 1 &' })).toMatchObject([{ id, alertCount: 3 }]);
  expect((await admin.getDataset({ id })).summary).toEqual(summary);
  const columns = await admin.getColumns({ id, revision });
  expect(Buffer.from(await columns.arrayBuffer())).toEqual(
    Buffer.from(await stored.columns.arrayBuffer()),
  );

  const viewer = await signIn(connection, 'demo-viewer');
  await expect(viewer.getReporters({ id, revision })).rejects.toMatchObject({
    status: 403,
    missing: ['reporters.view'],
  });

  const file = await admin.backUp();
  await admin.trashDataset({ id });
  expect(await viewer.listDatasets()).toEqual([]);
  await admin.restoreBackup({ file });
  expect(await viewer.listDatasets()).toMatchObject([{ id }]);
});
