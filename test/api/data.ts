import { importFiles } from '../../src/analysis/import/import-files.ts';
import { openQueries } from '../../src/analysis/queries/query-table.ts';
import { routes } from '../../src/api/contract/index.ts';
import { DatasetReader } from '../../src/api/dataset-reader.ts';
import { at, jam, snapshotAt } from '../congestion/support.ts';
import { jsonFile, partner } from '../import/support.ts';

/** A snapshot from 5 January 2026 on, with a jam, an alert of its own, and one that is always there. */
export function snapshotOfDay(day: number, minute = 0, reportBy = `reporter ${day}`) {
  const minutes = day * 1440 + minute;
  const alerts = [
    partner('closure'),
    partner(`new ${minutes}`, { pubMillis: at(minutes), reportBy }),
  ];
  return jsonFile(`${minutes}.json`, snapshotAt(minutes, { alerts, jams: [jam(1)] }));
}

/** The dashboard's own reader, over a test's client. */
export function readerOf(client) {
  const nameOf = (route) => Object.keys(routes).find((name) => routes[name] === route);
  return new DatasetReader((route, input, signal) => client[nameOf(route)](input, signal), 'team');
}

export async function baseOf(client, id: string) {
  const [reader, dataset] = [readerOf(client), await client.getDatasetContents({ id })];
  return { ...dataset, ...reader.sourceOf(dataset, await reader.reportersOf(dataset)) };
}

/** What `addToDataset` takes, or `undefined` where the files add nothing. */
export async function additionTo(client, id: string, files: File[]) {
  const base = await baseOf(client, id);
  const { addition } = await importFiles(files, { base });
  return addition && { id, basis: base.basis, ...addition };
}

export const addFiles = async (client, id: string, files: File[]) =>
  client.addToDataset(await additionTo(client, id, files));

export const datasetOf = async (client, files: File[]) =>
  client.createDataset({ name: 'Feed', ...(await importFiles(files)).data });

export const queriesOf = async (client, id: string) => openQueries(await baseOf(client, id));
