import { existsSync, readFileSync } from 'node:fs';
import type { RequestListener, ServerResponse } from 'node:http';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';

const DASHBOARD = fileURLToPath(new URL('../../dist', import.meta.url));
const INDEX = join(DASHBOARD, 'index.html');

/** Serves the built dashboard as a static host would. */
export function serveDashboard(): RequestListener {
  if (!existsSync(INDEX)) throw new Error('The dashboard is not built. Run "npm run build" first.');
  // `dev` looks files up on each request, so a rebuild or an upgrade needs no restart.
  const files = sirv(DASHBOARD, { dev: true, etag: true, setHeaders });
  return (request, response) => {
    if (!isPlainRange(request.headers.range)) delete request.headers.range;
    files(request, response);
  };
}

/** The same, with a tag in the page that tells it that it has a server. */
export function serveTeamDashboard(): RequestListener {
  const files = serveDashboard();
  return (request, response) => {
    // `sirv` would also give the page under its shorter names.
    if (/^\/(index(\.html)?\/?)?(\?|$)/.test(request.url ?? '')) sendPage(response);
    else files(request, response);
  };
}

function sendPage(response: ServerResponse): void {
  setHeaders(response, '/');
  response.setHeader('Content-Type', 'text/html; charset=utf-8');
  response.end(
    readFileSync(INDEX, 'utf8').replace('<head>', '<head><meta name="milepost-server">'),
  );
}

/** `sirv` misreads or throws on other ranges, and HTTP lets a server answer with the whole file. */
function isPlainRange(range = ''): boolean {
  const [, start, end] = /^bytes=(\d{1,15})-([1-9]\d{0,14})?$/.exec(range) ?? [];
  return Number(start) <= Number(end ?? Infinity);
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
