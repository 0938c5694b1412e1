import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { routes } from '../../src/api/contract/index.ts';
import { ROUTE_TABLE } from './route-table.ts';
import { ACCOUNTS, clientFor, openWorkspace, signIn } from './support.ts';

test('the table has a row for every route', () => {
  expect(Object.keys(ROUTE_TABLE).sort()).toEqual(Object.keys(routes).sort());
});

test('docs/api.md lists every route', () => {
  const page = readFileSync('docs/api.md', 'utf8');
  const addresses = Object.values(routes).map(({ method, path }) => `\`${method} ${path}\``);
  expect(addresses.filter((address) => !page.includes(address))).toEqual([]);
});

test.each(Object.entries(ROUTE_TABLE))('%s, for each caller', async (name, [expected, arrange]) => {
  const workspace = openWorkspace();
  const staff = {
    admin: await workspace.as('administrator'),
    editor: await workspace.as('editor'),
  };
  let status = 0;
  const watched = {
    async fetch(request) {
      const response = await workspace.fetch(request);
      status = response.status;
      return response;
    },
  };
  const accounts = await Promise.all(ACCOUNTS.map((account) => signIn(watched, `demo-${account}`)));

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
