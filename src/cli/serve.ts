import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { DEFAULT_PORT, HELP } from './help.ts';
import { print } from './terminal.ts';
import { parseCommandLine, UsageError } from './usage.ts';

const LOOPBACK = '127.0.0.1';
const DASHBOARD = fileURLToPath(new URL('../../dist', import.meta.url));

/** `milepost serve`. Resolves to the exit code once it listens, and the server runs on. */
export async function serve(args: string[]): Promise<number> {
  const { values } = parseCommandLine({
    args,
    options: { help: { type: 'boolean', short: 'h' }, port: { type: 'string' } },
  });
  if (values.help) return print(HELP.serve);
  const port = values.port === undefined ? DEFAULT_PORT : parsePort(values.port);
  if (!existsSync(join(DASHBOARD, 'index.html'))) {
    throw new Error('The dashboard is not built. Run "npm run build" first.');
  }

  // `dev` looks files up on each request, so a rebuild or an upgrade needs no restart.
  const files = sirv(DASHBOARD, { dev: true, etag: true, setHeaders });
  const server = createServer((request, response) => {
    if (!isPlainRange(request.headers.range)) delete request.headers.range;
    files(request, response);
  });
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    throw explained(error as NodeJS.ErrnoException, port);
  }
  const address = server.address() as AddressInfo;
  return print(`Milepost is at http://${address.address}:${address.port}/ (Ctrl+C stops it)`);
}

/** `sirv` misreads or throws on other ranges, and HTTP lets a server answer with the whole file. */
function isPlainRange(range = ''): boolean {
  const [, start, end] = /^bytes=(\d{1,15})-([1-9]\d{0,14})?$/.exec(range) ?? [];
  return Number(start) <= Number(end ?? Infinity);
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new UsageError(`--port takes a number from 0 to 65535; not "${text}".`);
}

/** The names under `assets/` change with their content. Everything else must be checked again. */
function setHeaders(response: ServerResponse, path: string): void {
  const isHashed = path.startsWith('/assets/');
  response.setHeader(
    'Cache-Control',
    isHashed ? 'public, max-age=31536000, immutable' : 'no-cache',
  );
  response.setHeader('X-Content-Type-Options', 'nosniff');
}

function explained(error: NodeJS.ErrnoException, port: number): Error {
  if (error.code !== 'EADDRINUSE' && error.code !== 'EACCES') return error;
  const cause = error.code === 'EACCES' ? 'needs privileges that you lack' : 'is already in use';
  return new Error(
    `Port ${port} ${cause}. Choose another with --port, or any free one with --port 0.`,
  );
}
