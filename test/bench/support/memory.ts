import { execFile } from 'node:child_process';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';

const SAMPLE_INTERVAL_MS = 40;

/** The resident bytes of all the browser's processes. Pages that they share count once for each. */
async function residentBytes(session): Promise<number> {
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const ids = processInfo.map(({ id }) => id).join();
  const { stdout } = await promisify(execFile)('ps', ['-o', 'rss=', '-p', ids]);
  return stdout.split('\n').reduce((sum, kilobytes) => sum + 1024 * Number(kilobytes), 0);
}

/** How far the browser's memory rises during the work. Sampling slows it, so it is not timed. */
export async function peakMemoryDuring({ context }, work: () => Promise<unknown>) {
  const session = await context.browser().newBrowserCDPSession();
  const idle = await residentBytes(session);
  let peak = idle;
  let working = true;
  async function sample() {
    for (; working; await setTimeout(SAMPLE_INTERVAL_MS)) {
      peak = Math.max(peak, await residentBytes(session));
    }
  }
  await Promise.all([sample(), work().finally(() => (working = false))]);
  return peak - idle;
}
