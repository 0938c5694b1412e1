import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { MOST_WAIT_SECONDS, parseCollectOptions } from './collect-options.ts';
import { fetchSnapshot, PollError } from './fetch-snapshot.ts';
import { HELP } from './help.ts';
import { saveSnapshot, snapshotName } from './save-snapshot.ts';
import { complain, EXIT, print, remark } from './terminal.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;
const MOST_BACK_OFF_SECONDS = 900;

const AT_CAP =
  'This snapshot has exactly 5,000 events, the most that a Waze feed holds, so some were probably cut off.';

interface Job {
  address: URL;
  folder: string;
  seconds: number;
}

/** `milepost collect`. Resolves to the exit code after one poll, or when it is told to stop. */
export async function collect(args: string[]): Promise<number> {
  const options = parseCollectOptions(args);
  if (options === 'help') return print(HELP.collect);
  await mkdir(options.folder, { recursive: true }).catch(explainFolderError);

  // Catching the signals lets a file that is being written be finished.
  const controller = new AbortController();
  const stop = () => controller.abort();
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  try {
    await (options.once ? poll : keepPolling)(options, controller.signal);
    return EXIT.ok;
  } catch (error) {
    if (!controller.signal.aborted) throw error;
    print('Stopped.');
    return options.once ? EXIT.failed : EXIT.ok;
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}

async function keepPolling(job: Job, stop: AbortSignal): Promise<never> {
  print(`Polling ${job.address.host} every ${job.seconds} s (Ctrl+C stops it)`);
  let failures = 0;
  for (;;) {
    const started = performance.now();
    let wait: number;
    try {
      await poll(job, stop);
      failures = 0;
      wait = job.seconds - (performance.now() - started) / 1000;
    } catch (error) {
      if (stop.aborted || !(error instanceof PollError)) throw error;
      wait = secondsAfterFailure(job.seconds, ++failures, error.retryAfterSeconds);
      const next = `The next try is in ${Number(wait.toFixed(1))} s.`;
      complain(`${new Date().toISOString()} ${error.message} ${next}`);
    }
    await setTimeout(Math.max(0, wait) * 1000, undefined, { signal: stop });
  }
}

/** The wait doubles with each further failure in a row, and the server may ask for a longer one. */
export function secondsAfterFailure(usual: number, failures: number, retryAfter: number): number {
  const backOff = Math.min(usual * 2 ** (failures - 1), MOST_BACK_OFF_SECONDS);
  return Math.max(usual, backOff, Math.min(retryAfter, MOST_WAIT_SECONDS));
}

async function poll({ address, folder }: Job, stop: AbortSignal): Promise<void> {
  const { bytes, time, isAtCap } = await fetchSnapshot(address, stop);
  if (!time) remark("The feed gives no time, so the file is named by this machine's clock.");
  if (isAtCap) remark(AT_CAP);
  const name = snapshotName(time ?? new Date());
  const isNew = await saveSnapshot(join(folder, name), bytes).catch(explainFolderError);
  print(isNew ? `Saved ${name}` : `Skipped ${name}, which is already there`);
}

function explainFolderError({ code = '' }: NodeJS.ErrnoException): never {
  throw new PollError(`The folder could not be written to (${code}).`);
}
