import * as z from 'zod/mini';
import { byId, email, expiry, grant, id, name, named, permission, time } from './fields.ts';
import { noInput, noReply, route } from './route.ts';

const person = z.object({
  id,
  name: z.string(),
  email: z.string(),
  team: z.nullable(named),
});

const currentRole = z.object({ id, name: z.string(), description: z.string(), expiresAt: expiry });

/** Anyone can list these, so they tell no more than choosing one needs. */
const account = z.extend(named, { roles: z.array(currentRole) });

export const preferences = z.object({
  theme: z.enum(['light', 'dark', 'auto']),
  /** An IANA name, or `null` for the zone where the alerts are. */
  timeZone: z.nullable(z.string()),
});

const me = z.object({
  user: person,
  /** Only the roles that count at this moment. */
  roles: z.array(currentRole),
  permissions: z.array(permission),
  /** The same permissions, each with how long it lasts. */
  grants: z.array(grant),
  rules: z.array(
    z.object({
      action: z.array(z.string()),
      subject: z.string(),
      conditions: z.optional(z.record(z.string(), z.string())),
    }),
  ),
  preferences,
});

export const SHORTEST_PASSWORD = 12;

const secret = z.string().check(z.maxLength(1000));
const password = secret.check(
  z.minLength(SHORTEST_PASSWORD, `This is shorter than ${SHORTEST_PASSWORD} characters`),
);
const token = z.object({ token: z.string() });

export const sessionRoutes = {
  listAccounts: route('GET /accounts', {
    needs: 'nothing',
    input: noInput,
    reply: z.array(account),
  }),
  signIn: route('POST /session', {
    needs: 'nothing',
    /** The demo takes the first, and a team server the other two. */
    input: z.partial(z.object({ userId: id, email: secret, password: secret })),
    reply: token,
    status: 201,
  }),
  setUp: route('POST /setup', {
    needs: 'nothing',
    input: z.object({ code: secret, name, email, password }),
    reply: token,
    status: 201,
  }),
  createLink: route('POST /users/:id/link', {
    needs: 'users.manage',
    input: byId,
    reply: z.object({ code: z.string(), expiresAt: time }),
    status: 201,
  }),
  join: route('POST /join', {
    needs: 'nothing',
    input: z.object({ code: secret, password }),
    reply: token,
    status: 201,
  }),
  changePassword: route('PUT /me/password', {
    needs: 'sign-in',
    input: z.object({ currentPassword: secret, password }),
    reply: noReply,
  }),
  signOut: route('DELETE /session', { needs: 'nothing', input: noInput, reply: noReply }),
  getMe: route('GET /me', { needs: 'sign-in', input: noInput, reply: me }),
  updatePreferences: route('PATCH /me/preferences', {
    needs: 'sign-in',
    input: z.partial(preferences),
    reply: preferences,
  }),
};

export type Account = z.output<typeof account>;
export type Me = z.output<typeof me>;
export type Preferences = z.output<typeof preferences>;
