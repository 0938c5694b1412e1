import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { serveDashboard } from '../server/dashboard.ts';
import type { TeamServerOptions } from '../server/team-server.ts';
import { DEFAULT_PORT, HELP } from './help.ts';
import { complain, EXIT, print, remark } from './terminal.ts';
import { parseCommandLine, UsageError } from './usage.ts';

const LOOPBACK = '127.0.0.1';

const loadTeamServer = () => import('../server/team-server.ts');

/** `milepost serve`. Resolves to the exit code once it listens, and the server runs on. */
export async function serve(args: string[]): Promise<number> {
  const { values } = parseCommandLine({
    args,
    options: {
      help: { type: 'boolean', short: 'h' },
      port: { type: 'string' },
      data: { type: 'string' },
      host: { type: 'string' },
      'proxy-url': { type: 'string' },
    },
  });
  const { help, data: folder, host, 'proxy-url': proxy } = values;
  if (help) return print(HELP.serve);
  const port = values.port === undefined ? DEFAULT_PORT : parsePort(values.port);
  if (folder === '' || host === '') throw new UsageError('--data and --host cannot be empty.');
  if (folder === undefined && (host ?? proxy) !== undefined)
    throw new UsageError('--host and --proxy-url need --data.');
  const proxyUrl = proxy === undefined ? undefined : parseProxyUrl(proxy);

  const serving =
    folder === undefined
      ? serveDemo(port)
      : serveTeam({ folder, host: host ?? LOOPBACK, port, proxyUrl });
  return serving.catch((error: unknown) => {
    throw explained(error as NodeJS.ErrnoException, port);
  });
}

async function serveDemo(port: number): Promise<number> {
  const server = createServer(serveDashboard());
  await once(server.listen(port, LOOPBACK), 'listening');
  const address = server.address() as AddressInfo;
  return print(`Milepost is at http://${address.address}:${address.port}/ (Ctrl+C stops it)`);
}

async function serveTeam(options: TeamServerOptions): Promise<number> {
  const { localUrl, isOnLoopback, setupLink, close } = await (
    await loadTeamServer()
  ).startTeamServer(options);
  const stop = () => {
    // A second signal then ends the process at once.
    process.off('SIGINT', stop).off('SIGTERM', stop);
    close().catch((error: unknown) => {
      complain(`The server did not stop cleanly (${String(error)}).`);
      process.exit(EXIT.failed);
    });
  };
  process.on('SIGINT', stop).on('SIGTERM', stop);

  if (!isOnLoopback && !options.proxyUrl) {
    remark(
      'Warning: passwords and data will cross the network unencrypted. Put a TLS proxy in front, and name it with --proxy-url.',
    );
  }
  return print([
    `Milepost is at ${localUrl} (Ctrl+C stops it)`,
    ...(setupLink
      ? ['Open this link to make the first Administrator. It works once:', setupLink]
      : []),
  ]);
}

/** `milepost recover` */
export async function recover(args: string[]): Promise<number> {
  const { values, positionals } = parseCommandLine({
    args,
    allowPositionals: true,
    options: { help: { type: 'boolean', short: 'h' }, data: { type: 'string' } },
  });
  if (values.help) return print(HELP.recover);
  const [email, ...others] = positionals;
  if (!email || others.length > 0 || !values.data)
    throw new UsageError('Give one e-mail address, and the server’s folder with --data.');
  const link = await (await loadTeamServer()).recoveryLink(values.data, email);
  return print(['Open this link to choose a new password. It works once:', link]);
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new UsageError(`--port takes a number from 0 to 65535; not "${text}".`);
}

function parseProxyUrl(text: string): string {
  if (!URL.canParse(text) || !text.startsWith('https://'))
    throw new UsageError(`--proxy-url takes an address that starts with https://; not "${text}".`);
  const { origin, pathname } = new URL(text);
  return origin + pathname.replace(/\/?$/, '/');
}

function explained(error: NodeJS.ErrnoException, port: number): Error {
  if (error.syscall !== 'listen') return error;
  if (error.code === 'EADDRNOTAVAIL') return new Error('--host names no address of this machine.');
  if (error.code !== 'EADDRINUSE' && error.code !== 'EACCES') return error;
  const cause = error.code === 'EACCES' ? 'needs privileges that you lack' : 'is already in use';
  return new Error(
    `Port ${port} ${cause}. Choose another with --port, or any free one with --port 0.`,
  );
}
