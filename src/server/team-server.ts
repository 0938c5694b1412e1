import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer, type RequestListener, type Server, type ServerResponse } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { serveTeamDashboard } from './dashboard.ts';
import { hasWorkspace, lockFolder, openDatabase } from './data-folder.ts';
import { makeRecoveryLink } from './sign-in.ts';
import { isWaitingForChange, openTeamApi } from './team-api.ts';

const SECURITY_HEADERS = {
  'Content-Security-Policy':
    "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; connect-src 'self' https://tile.openstreetmap.org; object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
};
const SECOND = 1000;
/** A proxy keeps a spare connection for a minute, and must be the one to close it. */
const TIMEOUTS = {
  keepAliveTimeout: 75 * SECOND,
  headersTimeout: 20 * SECOND,
  requestTimeout: 3600 * SECOND,
};
const LONGEST_SILENCE = 120 * SECOND;
const TIME_TO_FINISH = 5 * SECOND;
/** Holds the server's last address, for the links that `recover` makes. */
const ADDRESS_FILE = 'address.txt';

export interface TeamServerOptions {
  folder: string;
  host: string;
  port: number;
  /** Where people reach the TLS proxy that stands in front, if there is one. */
  proxyUrl?: string;
  /** The server answers questions about a larger dataset itself. */
  mostBytesDownloaded?: number;
}

export async function startTeamServer({
  folder,
  host,
  port,
  proxyUrl,
  mostBytesDownloaded,
}: TeamServerOptions) {
  const dashboard = serveTeamDashboard();
  const unlock = await lockFolder(folder);
  let api: Awaited<ReturnType<typeof openTeamApi>> | undefined;
  const release = async () => {
    await api?.close();
    unlock();
  };
  try {
    api = await openTeamApi(folder, proxyUrl !== undefined, mostBytesDownloaded);
    const { server, stop } = createHttpServer(api.listener, dashboard);
    await once(server.listen(port, host), 'listening');
    const bound = server.address() as AddressInfo;
    const localUrl = `http://${isIPv6(bound.address) ? `[${bound.address}]` : bound.address}:${bound.port}/`;
    const url = proxyUrl ?? localUrl;
    writeFileSync(join(folder, ADDRESS_FILE), url, { mode: 0o600 });
    return {
      localUrl,
      isOnLoopback: /^(127\.|::1$)/.test(bound.address),
      setupLink: api.setupCode && `${url}#/setup?code=${api.setupCode}`,
      close: () => stop().then(release),
    };
  } catch (error) {
    await release();
    throw error;
  }
}

function createHttpServer(api: RequestListener, dashboard: RequestListener) {
  const unanswered = new Set<ServerResponse>();
  const server: Server = createServer(TIMEOUTS, (request, response) => {
    unanswered.add(response.on('close', () => unanswered.delete(response)));
    for (const [name, value] of Object.entries(SECURITY_HEADERS)) response.setHeader(name, value);
    try {
      (request.url?.startsWith('/api/') ? api : dashboard)(request, response);
    } catch (error) {
      console.error(error);
      response.destroy();
    }
  }).setTimeout(LONGEST_SILENCE);

  /** Lets the requests that are under way finish, for a few seconds. */
  async function stop(): Promise<void> {
    const closed = once(server.close(), 'close');
    const timer = setTimeout(() => server.closeAllConnections(), TIME_TO_FINISH);
    const working = [...unanswered].filter(({ req }) => !isWaitingForChange(req));
    await Promise.allSettled(working.map((response) => once(response, 'close')));
    clearTimeout(timer);
    server.closeAllConnections();
    await closed;
  }
  return { server, stop };
}

/** A link that sets a new password for an account. The server may be running meanwhile. */
export async function recoveryLink(folder: string, email: string): Promise<string> {
  if (!hasWorkspace(folder))
    throw new Error(`${folder} is not the data folder of a Milepost server.`);
  const database = await openDatabase(folder);
  try {
    const { code } = await database.transact('rw', () => makeRecoveryLink(email));
    return `${readFileSync(join(folder, ADDRESS_FILE), 'utf8')}#/join?code=${code}`;
  } finally {
    await database.store.close();
  }
}
