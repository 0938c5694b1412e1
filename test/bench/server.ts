// Measures the team server on loopback. See docs/performance.md. It reads memory from Linux's /proc.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pipeline } from 'node:stream/promises';
import { withoutOrigins } from '../../src/analysis/dataset/addition.ts';
import { importFiles } from '../../src/analysis/import/import-files.ts';
import { openPart, writePart } from '../../src/analysis/engine/stored/part.ts';
import { packContainer } from '../../src/api/contract/index.ts';
import { AuditEntry, User } from '../../src/backend/models/index.ts';
import { startSession } from '../../src/server/credentials.ts';
import { openDatabase } from '../../src/server/data-folder.ts';
import { inMegabytes, inMs, noted } from './support/findings.ts';
import { simpleAlert } from './support/synthetic-alerts.ts';
import { describeMachine, markdownTable } from './support/table.ts';

const [PEOPLE, DATASETS, ENTRIES, SECONDS] = [50, 1000, 100_000, 20];
const folder = mkdtempSync(join(tmpdir(), 'milepost-bench-'));

async function addPeopleAndHistory() {
  const { store } = await openDatabase(folder);
  const tokens = await store.transaction('rw', async () => {
    const made = [];
    for (let index = 0; index < PEOPLE; index++) {
      const [name, email] = [`Test ${index}`, `test${index}@example.com`];
      const user = await User.create({
        name,
        email,
        emailKey: email,
        teamId: null,
        active: true,
        version: 1,
        deletedAt: null,
      });
      await user.roles().attach('administrator', {
        expiresAt: null,
        assignedById: null,
        assignedAt: user.createdAt,
      });
      const entries = Array.from({ length: ENTRIES / PEOPLE }, (_, minute) => ({
        ...{
          at: new Date(Date.UTC(2026, 0, 1, 0, minute, index)).toISOString(),
          actor: { id: user.id, name },
        },
        ...{ action: 'session.started', target: null, changes: [], reason: null },
      }));
      await AuditEntry.createMany(entries);
      made.push({ id: user.id, ...(await startSession(user.id)) });
    }
    return made;
  });
  await store.close();
  return tokens;
}

async function serve() {
  const child = spawn(
    process.execPath,
    ['lib/cli/main.js', 'serve', '--port', '0', '--data', folder],
    { stdio: ['ignore', 'pipe', 'inherit'] },
  );
  const [url] = /http\S+/.exec((await once(createInterface(child.stdout), 'line'))[0]);
  const agent = new Agent({ keepAlive: true });
  /** Gives a small reply as text, and throws on any failure. */
  async function call({ token }, line, body?: Blob) {
    const [method, path] = line.split(' ');
    const outgoing = request(`${url}api${path}`, {
      method,
      agent,
      headers: { Authorization: `Bearer ${token}` },
    });
    const [[reply]] = await Promise.all([
      once(outgoing, 'response'),
      body ? pipeline(body.stream(), outgoing) : outgoing.end(),
    ]);
    let text = '';
    for await (const chunk of reply) if (text.length < 1e4) text += chunk;
    if (reply.statusCode >= 400) throw new Error(`${line}: ${text}`);
    return text;
  }
  const memory = (field) =>
    1024 *
    new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))[1];
  return { call, memory, stop: () => child.kill() && once(child, 'exit') };
}

async function underLoad({ call }, people, ids) {
  const requests = {
    'The health route': (person) => call(person, 'GET /health'),
    'A page of the library': (person, turn) => call(person, `GET /library?page=${1 + (turn % 40)}`),
    'A page of the audit log': (person, turn) =>
      call(person, `GET /audit?page=${1 + ((turn * 97) % 4000)}`),
    'One person’s audit entries': (person) =>
      call(person, `GET /audit?actorId=${person.id}&from=2026-01-01T05:00:00Z`),
    'The people in the audit log': (person) => call(person, 'GET /audit/actors'),
    'Writing a comment': (person, turn) =>
      call(
        person,
        'POST /comments',
        new Blob([JSON.stringify({ on: 'dataset', id: ids[turn % DATASETS], text: 'Noted' })]),
      ),
  };
  const names = Object.keys(requests);
  const times = names.map(() => []);
  const end = performance.now() + SECONDS * 1000;
  await Promise.all(
    people.map(async (person, first) => {
      for (let turn = first; performance.now() < end; turn++) {
        const start = performance.now();
        await requests[names[turn % names.length]](person, turn);
        times[turn % names.length].push(performance.now() - start);
      }
    }),
  );
  const slow = times.map((each) => each.sort((a, b) => a - b)[Math.floor(0.95 * each.length)]);
  return [
    noted('Requests a second, with no errors', (times.flat().length / SECONDS).toFixed(0)),
    ...names.map((name, at) =>
      noted(
        `${name}, 95th percentile`,
        `${inMs(slow[at])} (${(slow[at] / slow[0]).toFixed(1)} times health)`,
      ),
    ),
  ];
}

async function largeTransfer({ call, memory }, person, { segments: [segment], reporters }) {
  const part = await openPart(segment.parts.columns, 'columns');
  const sections = await part.read(() => true);
  const columns = writePart('columns', part.meta, [
    ...sections,
    ['padding', new Uint8Array(500e6)],
  ]);
  const before = memory('VmRSS');
  const { id } = JSON.parse(
    await call(
      person,
      'POST /datasets',
      packContainer({
        name: 'Large',
        reporters,
        segments: [{ ...segment, parts: { ...segment.parts, columns } }],
      }),
    ),
  );
  const { segments } = JSON.parse(await call(person, `GET /datasets/${id}/contents`));
  await call(person, `GET /datasets/${id}/segments/${segments[0].id}/columns`);
  return noted(
    'Memory added by uploading and downloading 500 MB',
    inMegabytes(memory('VmHWM') - before),
  );
}

const people = await addPeopleAndHistory();
const { data } = await importFiles([new File([JSON.stringify([simpleAlert(1, 1)])], 'feed.json')]);
const server = await serve();
try {
  const transfer = await largeTransfer(server, people[0], data);
  const ids = [];
  for (let index = 0; index < DATASETS; index++) {
    const body = packContainer({
      name: `Feed ${index}`,
      tags: [`tag ${index % 20}`],
      segments: data.segments.map(withoutOrigins),
      reporters: data.reporters,
    });
    ids.push(JSON.parse(await server.call(people[index % PEOPLE], 'POST /datasets', body)).id);
  }
  const rows = [...(await underLoad(server, people, ids)), transfer];
  console.log(
    `${describeMachine()}.\n\n${markdownTable(
      ['Measure', 'Result'],
      rows.map((row) => row.slice(0, 2)),
    )}`,
  );
} finally {
  await server.stop();
  rmSync(folder, { recursive: true });
}
