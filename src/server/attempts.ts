import { RateLimiterMemory, RateLimiterRes } from 'rate-limiter-flexible';
import { ProblemError } from '../backend/problems.ts';

const QUARTER_HOUR = 15 * 60;

/** Limits the guesses at passwords and codes. */
export class Attempts {
  readonly #byAddress = new RateLimiterMemory({ points: 50, duration: QUARTER_HOUR });
  readonly #byAccount = new RateLimiterMemory({ points: 10, duration: QUARTER_HOUR });

  /** An attempt is counted before it runs, so that many at once gain nothing. A success is free. */
  async limit<T>(address: string, emailKey: string | null, attempt: () => Promise<T>): Promise<T> {
    await this.#byAddress.consume(address).catch(refuse);
    if (emailKey !== null) await this.#byAccount.consume(emailKey).catch(refuse);
    const result = await attempt();
    await this.#byAddress.reward(address);
    if (emailKey !== null) await this.forgive(emailKey);
    return result;
  }

  async forgive(emailKey: string): Promise<void> {
    await this.#byAccount.delete(emailKey);
  }
}

function refuse(error: unknown): never {
  if (!(error instanceof RateLimiterRes)) throw error;
  const minutes = Math.ceil(error.msBeforeNext / 60_000);
  const wait = minutes === 1 ? 'a minute' : `${minutes} minutes`;
  throw new ProblemError(
    'too-many-attempts',
    `There have been too many attempts. Try again in ${wait}.`,
  );
}
