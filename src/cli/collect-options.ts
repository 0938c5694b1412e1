import { readFileSync } from 'node:fs';
import { DEFAULT_POLL_SECONDS, FEWEST_POLL_SECONDS } from './help.ts';
import { parseCommandLine, UsageError } from './usage.ts';

export const MOST_WAIT_SECONDS = 86_400;

const OPTIONS = {
  help: { type: 'boolean', short: 'h' },
  once: { type: 'boolean' },
  every: { type: 'string' },
  'url-file': { type: 'string' },
} as const;

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;
const WHERE_TO_GIVE_IT = 'Put it in MILEPOST_FEED_URL, or in a file that you name with --url-file.';

/**
 * No message here quotes a value, because any value may be the address in the wrong place.
 * @throws {UsageError} when the command line or the address is wrong.
 */
export function parseCollectOptions(args: string[]) {
  if (args.some((arg) => /https?:\//i.test(arg))) {
    throw new UsageError(
      `The feed's address is a secret, and other users can see arguments. ${WHERE_TO_GIVE_IT}`,
    );
  }
  const { values, positionals } = parseCommandLine({
    args,
    options: OPTIONS,
    allowPositionals: true,
  });
  if (values.help) return 'help';

  const [folder, ...others] = positionals;
  if (!folder || others.length > 0) throw new UsageError('Name one folder to collect into.');
  if (values.once && values.every !== undefined) {
    throw new UsageError('Use either --once or --every, not both.');
  }
  const address = parseAddress(readAddress(values['url-file']));
  const seconds = parseSeconds(values.every, address);
  return { folder, address, seconds, once: values.once };
}

function readAddress(file: string | undefined): string {
  if (file === undefined) return process.env.MILEPOST_FEED_URL ?? '';
  try {
    return readFileSync(file, 'utf8');
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    throw new UsageError(`The file named by --url-file could not be read (${code}).`);
  }
}

function parseAddress(given: string): URL {
  const text = given.trim();
  if (text === '') throw new UsageError(`The feed's address is missing. ${WHERE_TO_GIVE_IT}`);
  // `URL` would join several lines into one address without a word.
  if (!/^https?:\/\/\S+$/i.test(text) || !URL.canParse(text)) {
    throw new UsageError("The feed's address must be one https:// or http:// URL, with no spaces.");
  }
  const address = new URL(text);
  if (address.username || address.password) {
    throw new UsageError("The feed's address cannot have a user name or a password in it.");
  }
  return address;
}

function parseSeconds(text: string | undefined, { hostname }: URL): number {
  const seconds = Number(text ?? DEFAULT_POLL_SECONDS);
  const isPolite = seconds >= FEWEST_POLL_SECONDS || (seconds > 0 && LOOPBACK.test(hostname));
  if (isPolite && seconds <= MOST_WAIT_SECONDS) return seconds;
  throw new UsageError(
    `--every takes a number of seconds from ${FEWEST_POLL_SECONDS} to ${MOST_WAIT_SECONDS}.`,
  );
}
