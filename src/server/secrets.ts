import { createHash, randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

/** One of OWASP's recommended settings. It takes 32 MB, so that several can run at once. */
const COST = { N: 2 ** 15, r: 8, p: 3 };
const KEY_BYTES = 32;

/** The cost is kept with the key, so that a later version can raise it. */
export interface PasswordHash {
  cost: typeof COST;
  salt: string;
  key: string;
}

function derive(password: string, { cost, salt }: Omit<PasswordHash, 'key'>): Promise<Buffer> {
  const options = { ...cost, maxmem: 256 * cost.N * cost.r };
  return new Promise((resolve, reject) => {
    // Keyboards differ in how they compose an accented letter.
    scrypt(password.normalize('NFKC'), salt, KEY_BYTES, options, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}

export async function hashPassword(password: string): Promise<PasswordHash> {
  const settings = { cost: COST, salt: newSecret() };
  return { ...settings, key: (await derive(password, settings)).toString('base64') };
}

/** It takes as long without a hash, so that the time does not tell who has an account. */
export async function matchesPassword(password: string, hash: PasswordHash | undefined) {
  const key = await derive(password, hash ?? { cost: COST, salt: '' });
  return hash !== undefined && timingSafeEqual(key, Buffer.from(hash.key, 'base64'));
}

/** A token or a one-time code. */
export const newSecret = () => randomBytes(32).toString('hex');

/** A secret is too random to guess, so a quick hash protects it. */
export const hashSecret = (secret: string) => createHash('sha256').update(secret).digest('hex');
