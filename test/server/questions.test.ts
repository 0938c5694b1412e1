import { expect, test } from 'vitest';
import { addFiles, datasetOf, queriesOf, readerOf, snapshotOfDay } from '../api/data.ts';
import { EVERYTHING, times } from '../query/support.ts';
import { TWO_AREAS } from '../studies/support.ts';
import { invite, openServer, setUp } from './support.ts';

const ASKING = { signal: new AbortController().signal };
const VIEW = { bounds: { west: 9, south: -1, east: 11, north: 1 }, zoom: 8 };

async function start() {
  const server = await setUp(openServer(undefined, { mostBytesDownloaded: 0 }));
  const dataset = await server.admin.getDatasetContents(
    await datasetOf(server.admin, times(3, snapshotOfDay)),
  );
  const askAs = (client) => (name, question) =>
    readerOf(client).askerOf(dataset)(name, question, ASKING);
  return { server, dataset, askAs, ask: askAs(server.admin) };
}

test('the server answers about a large dataset as the browser would, also after it has grown', async () => {
  const { server, dataset, ask } = await start();
  expect(dataset.isAskedOnServer).toBe(true);
  expect((await ask('profile')).total).toBe(4);
  await addFiles(server.admin, dataset.id, [snapshotOfDay(2, 2)]);
  const set = await server.admin.createAreaSet({
    datasetId: dataset.id,
    name: 'Wards',
    areas: TWO_AREAS,
  });

  const queries = await queriesOf(server.admin, dataset.id);
  queries.setAreaSets([{ ...set, areas: await server.admin.getAreas(set) }]);
  for (const [name, question] of Object.entries({
    profile: undefined,
    overview: EVERYTHING,
    page: { ...EVERYTHING, offset: 0, limit: 9, sort: { field: 'time', descending: true } },
    map: { ...EVERYTHING, ...VIEW },
    congestionDetails: EVERYTHING,
    roads: EVERYTHING,
    areaFigures: { ...EVERYTHING, setId: set.id },
  }))
    expect(await ask(name, question), name).toEqual(await queries[name](question));
  expect(
    await (await ask('exportPiece', { ...EVERYTHING, format: 'csv', offset: 0 })).blob.text(),
  ).toContain('reporter 2');
});

test('a Viewer gets no names and no export, and a senseless question gets an error', async () => {
  const { server, askAs, ask } = await start();
  const asViewer = askAs((await invite(server, 'viewer')).client);
  expect([await ask('reporterNames', [1]), await asViewer('reporterNames', [1])]).toEqual([
    ['reporter 0'],
    ['Reporter 1'],
  ]);
  await expect(asViewer('exportRoads', EVERYTHING)).rejects.toMatchObject({ code: 'forbidden' });
  await expect(ask('overview', { filter: { hour: [99] }, zone: 'UTC' })).rejects.toMatchObject({
    status: 422,
  });
  await expect(ask('alert', 99)).rejects.toThrow('no alert at row 99');
});
