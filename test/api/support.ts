import 'fake-indexeddb/auto';
import { onTestFinished } from 'vitest';
import { createMockApi, type MockApiOptions } from '../../mocks/index.ts';
import { joinWhole } from '../../src/analysis/dataset/whole-dataset.ts';
import { createClient, type Connection } from '../../src/api/client.ts';
import { routes, type InputOf, type ReplyOf } from '../../src/api/contract/index.ts';
import { Session } from '../../src/api/session.ts';
import { importAll } from '../import/support.ts';

/** The demo accounts. The id of each is `demo-` and this; a seeded role's id is the bare word. */
export const ACCOUNTS = [
  'administrator',
  'manager',
  'editor',
  'viewer',
  'auditor',
  'stand-in',
] as const;

export type DemoAccount = (typeof ACCOUNTS)[number];

type Routes = typeof routes;

/** Every route as a method: `client.updateDataset({ id, version, name })`. */
export type Client = {
  [Name in keyof Routes]: (
    input?: InputOf<Routes[Name]>,
    signal?: AbortSignal,
  ) => Promise<ReplyOf<Routes[Name]>>;
};

export function clientFor(connection: Connection, token: string | null) {
  const call = createClient(connection, token);
  const methods = Object.entries(routes).map(([name, route]) => [
    name,
    (input = {}, signal) => call(route, input, signal),
  ]);
  return Object.fromEntries(methods) as Client;
}

export async function signIn(connection: Connection, userId: string) {
  const { token } = await clientFor(connection, null).signIn({ userId });
  return clientFor(connection, token);
}

/**
 * A fresh workspace for the running test, without the samples unless they are asked for.
 * Opening another with its `databaseName` is like opening a second tab.
 */
export function openWorkspace(options: MockApiOptions = {}) {
  const { databaseName = `test-${crypto.randomUUID()}`, samples = false } = options;
  const api = createMockApi({ databaseName, samples });
  const sessions: Session[] = [];
  onTestFinished(() => {
    for (const session of sessions) session.close();
    globalThis.sessionStorage?.clear();
  });

  return {
    ...api,
    databaseName,
    signedOut: clientFor(api, null),
    as: (account: DemoAccount) => signIn(api, `demo-${account}`),
    asUser: (userId: string) => signIn(api, userId),

    /** For `<ApiProvider session>`. It hears of other sessions' writes, but not of a client's. */
    async session(account?: DemoAccount) {
      const session = new Session({ fetch: api.fetch, channel: databaseName });
      sessions.push(session);
      if (account) await session.signIn(`demo-${account}`);
      return session;
    },
  };
}

export const ALERTS = [
  { country: 'IL', reliability: 8, user: 'quiet_heron', type: 'accident', time: '8:15:00' },
  { country: 'IL', reliability: 6, user: 'quiet_heron', type: 'police', time: '9:30:00' },
  { country: 'FR', reliability: 5, user: 'amber_stoat', time: '17:05:00' },
  { country: 'FR', user: 'rejected_vole', type: 'jam', time: '18:00:00' },
];

const feedOf = (alerts: object[]) => [new File([JSON.stringify(alerts)], 'feed.json')];

/** Alerts through the real pipeline: the `segments` and `reporters` that a dataset is made of. */
export const imported = async (alerts: object[] = ALERTS) => (await importAll(feedOf(alerts))).data;

/** The same as version 1.1 sends them: a `summary` and one `stored` table. */
export async function importedWhole(alerts: object[] = ALERTS, files = feedOf(alerts)) {
  const { summary, source } = await importAll(files);
  const [columns, reporters, rejected] = await Promise.all(
    ['columns', 'reporters', 'rejected'].map((part) => joinWhole(source, part)),
  );
  return { summary, stored: { columns, reporters, rejected } };
}

export async function addDataset(client: Client, name = 'Morning feed', alerts?: object[]) {
  return client.createDataset({ name, ...(await imported(alerts)) });
}

export const inHours = (hours: number) => new Date(Date.now() + hours * 3_600_000).toISOString();
