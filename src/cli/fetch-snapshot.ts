import { STATUS_CODES } from 'node:http';
import { isAtCap } from '../analysis/import/feed-cap.ts';

const TIME_LIMIT_SECONDS = 60;
const SIZE_LIMIT_MB = 64;

export interface Snapshot {
  bytes: Uint8Array;
  /** Absent when the feed does not say what time it shows. */
  time?: Date;
  /** Whether it holds as many events as a feed can, so that some may have been cut off. */
  isAtCap: boolean;
}

/** Its message is safe to show: it has none of the server's words, and none of the network's. */
export class PollError extends Error {
  readonly retryAfterSeconds: number;

  constructor(message: string, retryAfterSeconds = 0) {
    super(message);
    this.retryAfterSeconds = retryAfterSeconds;
  }
}

/** @throws {PollError} for every failure, because other errors may quote the secret address. */
export async function fetchSnapshot(address: URL, stop: AbortSignal): Promise<Snapshot> {
  const timeLimit = AbortSignal.timeout(TIME_LIMIT_SECONDS * 1000);
  try {
    const response = await fetch(address, { signal: AbortSignal.any([stop, timeLimit]) });
    if (!response.ok) {
      await response.body?.cancel();
      throw new PollError(describeStatus(response.status), retryAfterSeconds(response.headers));
    }
    return toSnapshot(await readBody(response.body ?? []));
  } catch (error) {
    if (error instanceof PollError) throw error;
    throw new PollError(
      timeLimit.aborted
        ? `The reply took longer than ${TIME_LIMIT_SECONDS} seconds.`
        : describeNetworkError(error as Error),
    );
  }
}

function describeStatus(status: number): string {
  const named = `${status} ${STATUS_CODES[status] ?? ''}`.trim();
  return status === 401 || status === 403
    ? `The feed's address was refused (${named}). Check that it is complete and still valid.`
    : `The server answered ${named}.`;
}

function describeNetworkError({ cause }: Error): string {
  const { code, message } = (cause ?? {}) as Partial<NodeJS.ErrnoException>;
  if (message === 'redirect count exceeded') return 'The server redirected too many times.';
  return `The request failed${code ? ` (${code})` : ''}.`;
}

/** The header holds either seconds or a date. */
function retryAfterSeconds(headers: Headers): number {
  const value = headers.get('retry-after') ?? '';
  const seconds = /^\d+$/.test(value) ? Number(value) : (Date.parse(value) - Date.now()) / 1000;
  return seconds > 0 ? seconds : 0;
}

/** Counts the bytes as they are unpacked, since a header may understate them. */
async function readBody(body: AsyncIterable<Uint8Array> | Uint8Array[]): Promise<Uint8Array> {
  const chunks = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > SIZE_LIMIT_MB * 1024 * 1024) {
      throw new PollError(`The reply is larger than ${SIZE_LIMIT_MB} MB.`);
    }
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function toSnapshot(bytes: Uint8Array): Snapshot {
  const { alerts, jams, endTimeMillis, startTimeMillis } = parseJson(bytes) ?? {};
  const time = [endTimeMillis, startTimeMillis].find(isEpochMillis);
  const sizeOf = (list: unknown) => (Array.isArray(list) ? list.length : 0);
  const snapshot = { bytes, isAtCap: isAtCap(sizeOf(alerts), sizeOf(jams)) };
  if (time) return { ...snapshot, time: new Date(time) };
  if (Array.isArray(alerts) || Array.isArray(jams)) return snapshot;
  throw new PollError('The reply is not a feed: it has no alerts, no jams and no time.');
}

function parseJson(bytes: Uint8Array): Record<string, unknown> | null {
  try {
    return JSON.parse(new TextDecoder().decode(bytes)) as Record<string, unknown> | null;
  } catch {
    throw new PollError("The reply is not valid JSON. Check that the address is the JSON feed's.");
  }
}

/** Thirteen digits, which cover the years 2001 to 2286. */
function isEpochMillis(value: unknown): value is number {
  return typeof value === 'number' && value >= 1e12 && value < 1e13;
}
