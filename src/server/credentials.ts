// What only a server stores. None of it goes into a backup.
import { User } from '../backend/models/index.ts';
import { Model } from '../relations/index.ts';
import { hashSecret, newSecret, type PasswordHash } from './secrets.ts';

const DAY = 86_400_000;
const SESSION_DAYS = 30;
const LINK_DAYS = 3;

export class Password extends Model<{ id: string; userId: string; hash: PasswordHash }> {
  static modelName = 'Password';
  static table = 'passwords';
}

/** Its id is the hash of its token. */
export class Session extends Model<{ id: string; userId: string; expiresAt: string }> {
  static modelName = 'Session';
  static table = 'sessions';
}

interface LinkRow {
  /** The hash of its code. */
  id: string;
  /** `null` for the link that makes the first Administrator. */
  userId: string | null;
  /** `null` where a command on the server made it. */
  madeById: string | null;
  expiresAt: string;
}

export class Link extends Model<LinkRow> {
  static modelName = 'Link';
  static table = 'links';
}

export const CREDENTIAL_MODELS = [Password, Session, Link];
export const CREDENTIAL_INDEXES = {
  passwords: 'id, &userId',
  sessions: 'id, userId, expiresAt',
  links: 'id, userId',
};

const inDays = (days: number) => new Date(Date.now() + days * DAY).toISOString();

export async function startSession(userId: string): Promise<{ token: string }> {
  await Session.where('expiresAt', '<', inDays(0)).delete();
  const token = newSecret();
  await Session.create({ id: hashSecret(token), userId, expiresAt: inDays(SESSION_DAYS) });
  return { token };
}

export async function identify(token: string): Promise<string | null> {
  const session = await Session.find(hashSecret(token));
  return session && session.expiresAt > inDays(0) ? session.userId : null;
}

/** It takes the place of any earlier link for the same person. */
export async function makeLink(userId: string | null, madeById: string | null) {
  await Link.where('userId', userId).delete();
  const [code, expiresAt] = [newSecret(), inDays(LINK_DAYS)];
  await Link.create({ id: hashSecret(code), userId, madeById, expiresAt });
  return { code, expiresAt };
}

export async function findLink(code: string): Promise<Link | null> {
  const link = await Link.find(hashSecret(code));
  return link && link.expiresAt > inDays(0) ? link : null;
}

/** Ends the user's link, and every session but the one with this token. */
export async function setPassword(userId: string, hash: PasswordHash, keptToken = '') {
  await Password.where('userId', userId).delete();
  await Password.create({ userId, hash });
  await Link.where('userId', userId).delete();
  await Session.where('userId', userId).where('id', '!=', hashSecret(keptToken)).delete();
}

/** Deleting the sessions means that reactivating someone does not bring an old token back. */
export async function forgetAbsentUsers(): Promise<void> {
  const users = [...(await User.withTrashed().get())];
  const present = users.filter((user) => user.isPresent()).map(({ id }) => id);
  await Session.whereNotIn('userId', present).delete();
  await Link.whereNotIn('userId', present).delete();
  await Password.whereNotIn(
    'userId',
    users.map(({ id }) => id),
  ).delete();
}
