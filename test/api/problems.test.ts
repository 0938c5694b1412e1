import { expect, test } from 'vitest';
import { isApiError } from '../../src/api/api-error.ts';
import { clientFor, openWorkspace } from './support.ts';

async function send(workspace, account, method, path, body?) {
  const { token } = await workspace.signedOut.signIn({ userId: `demo-${account}` });
  const headers = { Authorization: `Bearer ${token}` };
  return workspace.fetch(new Request(`http://localhost/api${path}`, { method, headers, body }));
}

test('a refusal is problem details that name the permission, and comes before validation', async () => {
  const response = await send(openWorkspace(), 'viewer', 'POST', '/roles', 'not JSON');
  expect(response.headers.get('Content-Type')).toBe('application/problem+json');
  expect(await response.json()).toEqual({
    type: 'urn:milepost:forbidden',
    title: 'Not allowed',
    status: 403,
    detail: 'This needs the permission “Manage roles”.',
    code: 'forbidden',
    missing: ['roles.manage'],
  });
});

test('invalid input names each field', async () => {
  const admin = await openWorkspace().as('administrator');
  const input = { name: '  ', email: 'nobody', roles: [{ id: 'viewer', expiresAt: 'soon' }] };
  const error = await admin.createUser(input).catch((error) => error);
  expect(error.status).toBe(422);
  expect(error.fieldErrors).toEqual({
    name: 'Enter a name',
    email: 'Enter an e-mail address',
    'roles.0.expiresAt': 'Invalid ISO datetime',
  });
});

test.each([
  ['POST', '/roles', '{"name":', 422],
  ['POST', '/roles', '[]', 422],
  ['POST', '/datasets', 'not a container', 422],
  ['GET', '/users/%E0%A4', undefined, 422],
  ['GET', '/audit?page=0', undefined, 422],
  ['GET', '/users/__proto__', undefined, 404],
  ['GET', '/nowhere', undefined, 404],
  ['DELETE', '/audit/1', undefined, 404],
])('%s %s with %s gets %i', async (method, path, body, status) => {
  const response = await send(openWorkspace(), 'administrator', method, path, body);
  expect(await response.json()).toMatchObject({ status });
});

test('a made-up token is not signed in', async () => {
  const error = await clientFor(openWorkspace(), 'made-up')
    .getMe()
    .catch((error) => error);
  expect(isApiError(error, 'unauthenticated')).toBe(true);
});

test.each([
  ['unreachable', () => Promise.reject(new TypeError('Failed to fetch'))],
  ['unexpected-reply', async () => new Response('<html>', { status: 502 })],
  ['unexpected-reply', async () => Response.json({ user: 'not what the contract says' })],
])('the client reports a server that is %s', async (code, fetch) => {
  await expect(clientFor({ fetch }, 'token').getMe()).rejects.toMatchObject({ code });
});
