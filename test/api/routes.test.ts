import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { routes } from '../../src/api/contract/index.ts';
import { HOSTS } from '../server/support.ts';
import { ON_A_SERVER, ROUTE_TABLE } from './route-table.ts';
import { ACCOUNTS, clientFor } from './support.ts';

test('the table has a row for every route', () => {
  expect(Object.keys(ROUTE_TABLE).sort()).toEqual(Object.keys(routes).sort());
});

test('docs/api.md lists every route', () => {
  const page = readFileSync('docs/api.md', 'utf8');
  const addresses = Object.values(routes).map(({ method, path }) => `\`${method} ${path}\``);
  expect(addresses.filter((address) => !page.includes(address))).toEqual([]);
});

describe.each(Object.keys(HOSTS))('in the %s', (host) => {
  test.each(Object.keys(ROUTE_TABLE))('%s, for each caller', async (name) => {
    const [expected, arrange = ROUTE_TABLE[name][1]] =
      (host === 'server' && ON_A_SERVER[name]) || ROUTE_TABLE[name];
    const { connection, tokenOf } = await HOSTS[host]();
    const as = async (account, through = connection) =>
      clientFor(through, await tokenOf(`demo-${account}`));
    const staff = { admin: await as('administrator'), editor: await as('editor') };
    let status = 0;
    const watched = {
      ...connection,
      async fetch(request) {
        const response = await connection.fetch(request);
        status = response.status;
        return response;
      },
    };
    const accounts = await Promise.all(ACCOUNTS.map((account) => as(account, watched)));

    const statuses = [];
    let input = await arrange(staff);
    for (const caller of [clientFor(watched, null), ...accounts]) {
      const error = await caller[name](input).then(
        () => null,
        (error) => error,
      );
      statuses.push(error?.code === 'unexpected-reply' ? error.message : status);
      if (!error && routes[name].method !== 'GET') input = await arrange(staff);
    }
    expect(statuses).toEqual(expected);
  });
});
