import type { IncomingMessage, RequestListener } from 'node:http';
import { text } from 'node:stream/consumers';
import { getRequestListener } from '@hono/node-server';
import { routes, type Route } from '../api/contract/index.ts';
import { createBackend } from '../backend/backend.ts';
import { handlers } from '../backend/handlers/index.ts';
import type { Host } from '../backend/host.ts';
import { User } from '../backend/models/index.ts';
import { ProblemError } from '../backend/problems.ts';
import { TABLES_WITH_PARTS } from '../backend/storage/rows.ts';
import { Changes } from './changes.ts';
import { forgetAbsentUsers, identify, makeLink } from './credentials.ts';
import { openDatabase } from './data-folder.ts';
import { Files } from './files.ts';
import { QuestionThreads } from './questions.ts';
import { adaptBackup } from './restore.ts';
import { signInHandlers } from './sign-in.ts';

/** A browser downloads a smaller dataset in a few seconds, and then asks the server nothing. */
const MOST_BYTES_DOWNLOADED = 100e6;

/** The backend over a data folder, as a listener for Node's HTTP server. */
export async function openTeamApi(
  folder: string,
  isBehindProxy: boolean,
  mostBytesDownloaded = MOST_BYTES_DOWNLOADED,
) {
  const changes = new Changes();
  const database = await openDatabase(folder, (written) => {
    changes.note(written);
    if (TABLES_WITH_PARTS.some((name) => written.has(name))) void files.sweep();
  });
  const files: Files = new Files(folder, database.store);
  await files.sweep();
  const questions = new QuestionThreads(files.pathOf);

  const messages = new WeakMap<Request, IncomingMessage>();
  const messageOf = (request: Request) => messages.get(request) as IncomingMessage;
  function addressOf(request: Request): string {
    // A proxy adds the address that it saw at the end. The client can write whatever comes before.
    const forwarded =
      isBehindProxy && request.headers.get('X-Forwarded-For')?.split(',').at(-1)?.trim();
    return forwarded || (messageOf(request).socket.remoteAddress ?? '');
  }

  const host: Host = {
    database,
    identify,
    async readBody(request, route) {
      const chunks = withinLimit(messageOf(request), route);
      return route.body ? files.receive(chunks) : new Blob([await text(chunks)]);
    },
    keepParts: (parts) => files.keep(parts),
    openPart: (name) => files.open(name as string),
    answersFor: ({ bytes }) => bytes > mostBytesDownloaded,
    afterRightsChange: forgetAbsentUsers,
    beforeRestore: adaptBackup,
  };
  const backend = createBackend(host, {
    ...handlers,
    ...signInHandlers(addressOf),
    ...questions.handlers,
    awaitChange: changes.handler,
    listSamples: () => Promise.resolve([]),
  });
  const answer = getRequestListener(
    (request, { incoming }) => {
      messages.set(request, incoming as IncomingMessage);
      return backend(request);
    },
    { overrideGlobalObjects: false },
  );

  const listener: RequestListener = (request, response) => {
    response.setHeader('Cache-Control', 'no-store');
    const answered = answer(request, response).catch(console.error);
    if (!isWaitingForChange(request)) files.holdUntil(answered);
  };
  return {
    listener,
    /** The one-time code that makes the first Administrator, for as long as there is none. */
    setupCode: await database.transact('rw', async () =>
      (await User.withTrashed().exists()) ? null : (await makeLink(null, null)).code,
    ),
    async close() {
      await questions.close();
      await files.sweep();
      await database.store.close();
    },
  };
}

export const isWaitingForChange = ({ url = '' }: IncomingMessage) =>
  url.split('?')[0] === `/api${routes.awaitChange.path}`;

/** A body that declares its length is refused before any of it is read. */
async function* withinLimit(message: IncomingMessage, { maxMegabytes = 1 }: Route) {
  const refuseOver = (bytes: number) => {
    if (bytes > maxMegabytes * 1e6)
      throw new ProblemError(
        'too-large',
        `This request is limited to ${maxMegabytes.toLocaleString('en')} MB.`,
      );
  };
  refuseOver(Number(message.headers['content-length']));
  let bytes = 0;
  // The connection has to outlive the reading, to carry the refusal.
  for await (const chunk of message.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    refuseOver((bytes += chunk.length));
    yield chunk;
  }
}
