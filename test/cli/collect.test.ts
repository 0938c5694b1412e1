import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync, statSync, watch } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { parseCollectOptions } from '../../src/cli/collect-options.ts';
import { secondsAfterFailure } from '../../src/cli/collect.ts';
import { folderWith, milepost, start } from './support.ts';

const PATH = '/hush-partner/hush-feed?token=hush-token';
const SECRET = /hush/;
const TIME = Date.parse('2026-12-21T23:58:00Z');
const FIRST = '2026-12-21/20261221T235800Z.json.gz';
const SECOND = '2026-12-22/20261222T000000Z.json.gz';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

function feed(poll = 0) {
  const endTimeMillis = TIME + poll * 120_000;
  const alerts = [{ uuid: `a${poll}`, country: 'US', type: 'JAM', reliability: 6 }];
  return JSON.stringify({ alerts, startTimeMillis: endTimeMillis - 60_000, endTimeMillis });
}

const ok = (body, headers?) => (response) => response.writeHead(200, headers).end(body);
const redirect = (location) => (response) => response.writeHead(302, { location }).end();
const unfinished = (response) => response.write(feed().slice(0, 40));
/** Repeats the address in its status line and its body. */
const failure = (status, headers?) => (response) =>
  response.writeHead(status, `No ${PATH}`, headers).end(`Cannot GET ${PATH}`);

/** A feed on loopback, named in the environment. It gives the replies in turn, and repeats the last. */
async function serveFeed(...replies) {
  const requests = [];
  const server = createServer(({ url, headers }, response) => {
    const reply = replies[requests.length] ?? replies.at(-1);
    requests.push({ url, headers, at: Date.now() });
    reply(response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const origin = `http://127.0.0.1:${server.address().port}`;
  vi.stubEnv('MILEPOST_FEED_URL', origin + PATH);
  return { server, origin, requests };
}

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name).slice(folder.length + 1))
    .sort();

async function collectOnce(folder = folderWith({}), ...flags) {
  const run = await milepost(['collect', folder, '--once', ...flags]);
  expect(run.stdout + run.stderr).not.toMatch(SECRET);
  return { ...run, files: filesIn(folder) };
}

/** Collects in a process of its own, which is stopped with a real signal. */
function startCollecting(folder, ...flags) {
  const child = start(['collect', folder, ...flags]);
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (piece) => (log += piece));
  return {
    logged: (text) => expect.poll(() => log, { timeout: 20_000, interval: 10 }).toContain(text),
    async stop(signal = 'SIGINT') {
      child.kill(signal);
      const [status] = await once(child, 'close');
      expect(log).not.toMatch(SECRET);
      return { status, log, files: filesIn(folder) };
    },
  };
}

describe('one poll', () => {
  it('saves the reply as it came, in a folder that `report` reads', async () => {
    const { requests } = await serveFeed(ok(feed(0)), ok(feed(1)));
    const folder = join(folderWith({}), 'not/yet/there');
    expect(await collectOnce(folder)).toMatchObject({ status: 0, stdout: `Saved ${FIRST}\n` });
    expect(await collectOnce(folder)).toMatchObject({ stderr: '', files: [FIRST, SECOND] });

    expect(requests.map(({ url }) => url)).toEqual([PATH, PATH]);
    expect(String(gunzipSync(readFileSync(join(folder, FIRST))))).toBe(feed(0));
    const { stdout } = await milepost(['report', folder, '--json']);
    expect(JSON.parse(stdout)).toMatchObject({
      records: { kept: 2 },
      snapshots: { count: 2, usualSeconds: 120 },
    });
  });

  it('skips a time that an earlier run saved', async () => {
    await serveFeed(ok(feed()));
    const folder = folderWith({});
    await collectOnce(folder);
    const { ino } = statSync(join(folder, FIRST));
    expect(await collectOnce(folder)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Skipped'),
      files: [FIRST],
    });
    expect(statSync(join(folder, FIRST)).ino).toBe(ino);
  });

  it('leaves nothing that `report` would read if the power fails during a write', async () => {
    await serveFeed(ok(feed()));
    const folder = folderWith({ '2026-12-21/._1.partial': feed(1).slice(0, 40) });
    await collectOnce(folder);
    expect(await milepost(['report', folder])).toMatchObject({ status: 0 });
  });

  it.each([
    ['no alerts or jams', { endTimeMillis: TIME }],
    ['only a start time', { jams: [], startTimeMillis: TIME }],
    ['an impossible end time', { jams: [], startTimeMillis: TIME, endTimeMillis: 1e20 }],
  ])('saves a feed with %s', async (_, body) => {
    await serveFeed(ok(JSON.stringify(body)));
    expect(await collectOnce()).toMatchObject({ status: 0, files: [FIRST] });
  });

  it('names a feed that has no time by the clock, and says so', async () => {
    await serveFeed(ok('{"alerts":[]}'));
    vi.setSystemTime(TIME);
    onTestFinished(() => void vi.useRealTimers());
    expect(await collectOnce()).toMatchObject({
      stderr: expect.stringContaining("machine's clock"),
      files: [FIRST],
    });
  });

  it('follows a redirect without passing the address on', async () => {
    const other = await serveFeed(ok(feed()));
    await serveFeed(redirect(`${other.origin}/moved`));
    expect(await collectOnce()).toMatchObject({ status: 0, files: [FIRST] });
    expect(JSON.stringify(other.requests)).not.toMatch(SECRET);
  });

  const spaces = (megabytes) => gzipSync(Buffer.alloc(megabytes * 1024 * 1024, ' '), { level: 1 });

  it.each([
    ['401', failure(401), 'address was refused (401 Unauthorized)'],
    ['403', failure(403), 'address was refused (403 Forbidden)'],
    ['500', failure(500), 'answered 500 Internal Server Error.'],
    ['an unknown status', failure(599), 'answered 599.'],
    ['a web page', ok(`<html>${PATH}</html>`), 'not valid JSON'],
    ['the address as text', ok(PATH), 'not valid JSON'],
    ['no content', (response) => response.writeHead(204).end(), 'not valid JSON'],
    ['half a feed', ok(feed().slice(0, 40)), 'not valid JSON'],
    ['an error in JSON', ok(JSON.stringify({ error: PATH })), 'not a feed'],
    ['null', ok('null'), 'not a feed'],
    ['a loop of redirects', redirect(PATH), 'redirected too many times'],
    ['a malformed redirect', redirect(`http://[${PATH}`), 'failed (ERR_INVALID_URL)'],
    ['a dropped connection', (response) => response.destroy(), 'failed (UND_ERR_SOCKET)'],
    ['a reply that is not HTTP', ({ socket }) => socket.end(PATH), 'request failed'],
    ['65 MB, gzipped', ok(spaces(65), { 'content-encoding': 'gzip' }), 'larger than 64 MB'],
  ])('fails on %s, saves nothing and keeps the secret', async (_, reply, message) => {
    await serveFeed(reply);
    expect(await collectOnce()).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining(message),
      files: [],
    });
  });

  it.each([
    ['never starts', () => undefined],
    ['never ends', unfinished],
  ])('gives up on a reply that %s', async (_, reply) => {
    await serveFeed(reply);
    const soon = AbortSignal.timeout(150);
    const timeout = vi.spyOn(AbortSignal, 'timeout').mockReturnValue(soon);
    expect(await collectOnce()).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('longer than 60 seconds'),
      files: [],
    });
    expect(timeout).toHaveBeenCalledWith(60_000);
  });

  it('says why a server cannot be reached', async () => {
    const { server } = await serveFeed();
    await once(server.close(), 'close');
    expect((await collectOnce()).stderr).toContain('ECONNREFUSED');
  });
});

describe('a run', () => {
  it('outlasts failures, backs off, and returns to its interval', async () => {
    const failures = [failure(500), failure(403), ok('<html>')];
    const replies = [...failures, ok(feed(0)), ok(feed(0)), failure(500), ok(feed(1))];
    const { requests } = await serveFeed(...replies);
    const run = startCollecting(folderWith({}), '--every', '0.1');
    await run.logged(`Saved ${SECOND}`);

    const { status, log, files } = await run.stop();
    expect({ status, files }).toEqual({ status: 0, files: [FIRST, SECOND] });
    expect(log).toContain(`Skipped ${FIRST}`);
    expect(log.match(/(?<=next try is in )\S+/g)).toEqual(['0.1', '0.2', '0.4', '0.1']);
    expect(requests[3].at - requests[2].at).toBeGreaterThan(390);
  });

  it.each([
    ['seconds', () => '1'],
    ['a date', () => new Date(Date.now() + 2000).toUTCString()],
  ])('waits as long as Retry-After asks, in %s', async (_, value) => {
    const busy = (response) => failure(429, { 'retry-after': value() })(response);
    const { requests } = await serveFeed(busy, ok(feed()));
    await startCollecting(folderWith({}), '--every', '0.05').logged('Saved');
    expect(requests[1].at - requests[0].at).toBeGreaterThan(990);
  });

  it.each([
    { usual: 120, failures: 5000, retryAfter: 0, wait: 900 },
    { usual: 3600, failures: 3, retryAfter: 0, wait: 3600 },
    { usual: 120, failures: 1, retryAfter: 5, wait: 120 },
    { usual: 120, failures: 1, retryAfter: 1e12, wait: 86_400 },
  ])('keeps its wait within bounds: %o', ({ usual, failures, retryAfter, wait }) => {
    expect(secondsAfterFailure(usual, failures, retryAfter)).toBe(wait);
  });

  it('goes on when a file cannot be written', async () => {
    await serveFeed(ok(feed()));
    const folder = folderWith({ '2026-12-21': 'a file where the folder should be' });
    const run = startCollecting(folder, '--every', '0.05');
    await run.logged('could not be written to (EEXIST)');
    rmSync(join(folder, '2026-12-21'));
    await run.logged('Saved');
    expect(await run.stop()).toMatchObject({ status: 0, files: [FIRST] });
  });

  it('polls every two minutes by default, and stops at once while it waits', async () => {
    await serveFeed(ok(feed()));
    const run = startCollecting(folderWith({}));
    await run.logged('Saved');
    expect(await run.stop('SIGTERM')).toEqual({
      status: 0,
      log: expect.stringContaining('every 120 s'),
      files: [FIRST],
    });
  });

  it.each([
    [[], 0],
    [['--once'], 1],
  ])('leaves no file on Ctrl+C during a reply, with the flags %j', async (flags, status) => {
    const { server } = await serveFeed(unfinished);
    const run = startCollecting(folderWith({}), ...flags);
    await once(server, 'request');
    expect(await run.stop()).toEqual({
      status,
      log: expect.not.stringContaining('error'),
      files: [],
    });
  });

  it('finishes the file that it is writing on Ctrl+C', async () => {
    const note = randomBytes(3_000_000).toString('hex');
    const body = JSON.stringify({ endTimeMillis: TIME, note });
    await serveFeed(ok(body));
    const folder = folderWith({});
    const run = startCollecting(folder);
    // The day's folder is made just before the write.
    const watcher = watch(folder);
    await once(watcher, 'change').finally(() => watcher.close());
    expect(await run.stop()).toMatchObject({ status: 0, files: [FIRST] });
    expect(gunzipSync(readFileSync(join(folder, FIRST)))).toHaveLength(body.length);
  });
});

describe('the address', () => {
  it('comes from a file rather than the environment', async () => {
    const { origin } = await serveFeed(ok(feed()));
    await serveFeed(failure(500));
    const file = join(folderWith({ address: `\ufeff${origin}${PATH}\r\n` }), 'address');
    expect(await collectOnce(undefined, '--url-file', file)).toMatchObject({ files: [FIRST] });
  });

  it.each([
    ['URL', 'URL', /other users can see arguments/],
    ['out --url=URL', 'URL', /other users can see arguments/],
    ['out --url-file URL', 'URL', /other users can see arguments/],
    [`out --url-file ${PATH}`, 'URL', /could not be read \(ENOENT\)/],
    [`out --every ${PATH}`, 'URL', /from 60 to 86400/],
    [`out ${PATH}`, 'URL', /one folder/],
    ['--once', 'URL', /one folder/],
    ['out --every 0', 'URL', /from 60 to 86400/],
    ['out --every 86401', 'URL', /from 60 to 86400/],
    ['out --every 60 --once', 'URL', /not both/],
    ['out', '', /address is missing/],
    ['out', PATH, /must be one https/],
    ['out', `http://[${PATH}`, /must be one https/],
    ['out', 'URL\nURL', /must be one https/],
    ['out', `http://me:hush@HOST${PATH}`, /user name or a password/],
  ])('is not shown by the error for "%s" with %j', async (line, address, message) => {
    const { origin, requests } = await serveFeed(ok(feed()));
    const fill = (text) =>
      text.replaceAll('URL', origin + PATH).replace('HOST', new URL(origin).host);
    vi.stubEnv('MILEPOST_FEED_URL', fill(address));
    const folder = folderWith({});
    const run = await milepost(['collect', ...fill(line).split(' ')], folder);
    expect(run).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
    expect(run.stderr).not.toMatch(SECRET);
    expect([requests, readdirSync(folder)]).toEqual([[], []]);
  });

  // These only parse the options, so that no request can leave the machine.
  const interval = (host, seconds) => {
    vi.stubEnv('MILEPOST_FEED_URL', `https://${host}${PATH}`);
    return parseCollectOptions(['out', '--every', seconds]).seconds;
  };

  it.each(['localhost', '127.0.0.1:8080', '[::1]'])('may be polled quickly on %s', (host) => {
    expect(interval(host, '1')).toBe(1);
  });

  it.each(['feed.invalid', '127.0.0.1.invalid'])(
    'is polled once a minute at most on %s',
    (host) => {
      expect(interval(host, '60')).toBe(60);
      expect(() => interval(host, '59')).toThrow(/from 60/);
    },
  );
});

it('warns of a snapshot that is as full as a feed can be', async () => {
  await serveFeed(ok(JSON.stringify({ jams: Array(5000).fill({}), endTimeMillis: TIME })));
  expect(await collectOnce()).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('5,000'),
  });
});
