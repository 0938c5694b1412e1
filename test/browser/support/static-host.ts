import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import sirv from 'sirv';

const FOLDER = '/some/sub-folder';

/** The policy that the deployment guide recommends, so that the guide is what gets tested. */
export function documentedPolicy() {
  const guide = readFileSync(new URL('../../../docs/deploy.md', import.meta.url), 'utf8');
  const [, policy] = /^Content-Security-Policy: (.+)$/m.exec(guide);
  return policy;
}

/** Serves the production build as a plain static host would, from a sub-folder. */
export async function startStaticHost({
  build = process.env.BUILD_DIR ?? 'dist',
  policy = documentedPolicy(),
} = {}) {
  const files = sirv(build, { etag: true });
  let addition = '';
  const server = createServer((request, response) => {
    response.setHeader(
      'Content-Security-Policy',
      policy.replace('connect-src', `connect-src${addition}`),
    );
    if (!request.url.startsWith(`${FOLDER}/`)) return void response.writeHead(404).end();
    request.url = request.url.slice(FOLDER.length);
    files(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}${FOLDER}/`,
    /** Names another origin in the policy, as the guide advises for a tile server. */
    allowConnectionsTo(origin?: string) {
      addition = origin ? ` ${origin}` : '';
    },
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
