import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream, readFileSync, statSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pipeline } from 'node:stream/promises';
import { importFiles } from '../../../src/analysis/import/import-files.ts';
import { createClient } from '../../../src/api/client.ts';
import { routes } from '../../../src/api/contract/index.ts';
import { DatasetReader } from '../../../src/api/dataset-reader.ts';
import { levelName } from '../../../src/analysis/engine/words.ts';
import { goTo, panel, signIn } from '../../browser/support/steps.ts';
import { click, openSaved } from '../support/dashboard.ts';
import { simpleFeed } from '../support/feeds.ts';
import { inMegabytes, inMs, judged, noted, ratio } from '../support/findings.ts';
import { inFreshPage, runPeer, settle } from '../support/lab.ts';
import { peakMemoryDuring } from '../support/memory.ts';
import { median, takeTurns } from '../support/timing.ts';
import { DAYS, SNAPSHOTS_PER_DAY, yearBackup, yearFile } from '../support/year.ts';

const PATIENCE = { timeout: 600_000 };
const ACCOUNT = {
  name: 'Test Administrator',
  email: 'bench@example.com',
  password: 'a made-up test password',
};

const TARGETS = {
  opening: ['opening it, on its last 31 days', 1500],
  overview: ['the Overview of all of it, from the list of datasets', 5000],
  congestion: ['opening Congestion for a month', 700],
  filter: ['a new filter on a month of jams', 250],
  ranking: ['the unfiltered ranking and time chart of all of it', 2000],
  area: ['a drawn area over all of it, until its figures', 20_000],
  details: ['the same, until its bottlenecks too', 20_000],
};

/** Changes the address as a link would, and times the way to what the probe waits for. */
async function follow(page, hash: string, probe: string) {
  await page.evaluate((name) => void (window.timing = window[name]('hashchange')), probe);
  await page.evaluate((to) => (location.hash = to), hash);
  return page.evaluate(() => window.timing);
}

const untilIdle = async (page) => {
  await settle(page);
  await page
    .getByText(/Going through the days|Opening the earlier days/)
    .waitFor({ state: 'hidden', ...PATIENCE });
  await settle(page);
};

/** One visit. Each figure is for a dataset that the tab has just opened, or for a filter that is new to it. */
async function visit(page, waitsForDetails = true) {
  const opening = await openSaved(page, 'A year');
  await untilIdle(page);
  const congestion = await click(
    page,
    page.getByRole('link', { name: 'Congestion' }),
    'timeCongestion',
  );
  await untilIdle(page);
  await page.getByRole('button', { name: 'Jam level' }).click();
  const filters = [];
  for (const level of [4, 3, 2]) {
    filters.push(
      await click(page, page.getByRole('checkbox', { name: levelName(level) }), 'timeCongestion'),
    );
    await untilIdle(page);
  }
  await page.keyboard.press('Escape');
  const ranking = await follow(
    page,
    '/datasets/year/congestion?zone=America/Chicago',
    'timeCongestion',
  );
  await settle(page);

  const before = await panel(page, 'Bottlenecks').allTextContents();
  const start = performance.now();
  const area = await follow(
    page,
    '/datasets/year/congestion?zone=America/Chicago&area=-87.9,41.1,-87.6,41.4',
    'timeCongestion',
  );
  if (waitsForDetails)
    await page.waitForFunction(
      (old) => {
        const heading = [...document.querySelectorAll('section h2')].find(
          (each) => each.textContent === 'Bottlenecks',
        );
        return heading && !old.includes(heading.closest('section').textContent);
      },
      before,
      { polling: 250, ...PATIENCE },
    );
  const details = performance.now() - start;

  await goTo(page, 'Datasets');
  await settle(page);
  const overview = await follow(page, '/datasets/year?zone=America/Chicago', 'timeAnswers');
  await untilIdle(page);
  await goTo(page, 'Datasets');
  await settle(page);
  return {
    ms: opening.ms,
    opening: opening.ms,
    overview: overview.ms,
    congestion: congestion.ms,
    filter: median(filters),
    ranking: ranking.ms,
    area: area.ms,
    details,
  };
}

function rowsOf(host: string, visits: object[]) {
  return Object.entries(TARGETS).map(([name, [words, most]]) =>
    judged(
      `A year ${host}: ${words}`,
      inMs(median(visits, name)),
      `${inMs(most)} or less`,
      median(visits, name) <= most,
    ),
  );
}

const memoryRow = (name: string, bytes: number) =>
  judged(name, inMegabytes(bytes), 'under 1,000 MB', bytes < 1e9);

export async function yearInBrowser(lab, rounds: number) {
  const path = await yearBackup();
  return lab.withBrowser(async (browser) => {
    const feed = [await simpleFeed(1_000_000)];
    const { parse } = await takeTurns({ parse: () => runPeer(browser, 'parse', feed) }, rounds);
    await inFreshPage(browser, async (page) => {
      await signIn(page, 'Administrator');
      await page.goto('./#/settings');
      await settle(page);
      await page.locator('main input[type=file]').setInputFiles(path);
      await page.getByRole('dialog').getByRole('button', { name: 'Replace everything' }).click();
      await page.getByRole('dialog').waitFor({ state: 'hidden', ...PATIENCE });
    });
    const inPage = (work) =>
      inFreshPage(browser, async (page) => {
        await signIn(page, 'Editor');
        await settle(page);
        return work(page);
      });
    const { visits } = await takeTurns({ visits: () => inPage(visit) }, rounds);
    const memory = await inPage((page) => peakMemoryDuring(browser, () => visit(page, false)));
    return [
      noted('`JSON.parse` of a million simple alerts', inMs(median(parse))),
      ...rowsOf('in the browser', visits),
      memoryRow('A year in the browser: peak memory', memory),
      noted('A year: its backup', inMegabytes(statSync(path).size)),
    ];
  });
}

async function serve(folder: string, isNew: boolean) {
  const child = spawn(
    process.execPath,
    ['lib/cli/main.js', 'serve', '--port', '0', '--data', folder],
    { stdio: ['ignore', 'pipe', 'inherit'] },
  );
  for await (const line of createInterface(child.stdout)) {
    const [link] = (isNew ? /http\S+code=\w+/ : /http\S+/).exec(line) ?? [];
    if (!link) continue;
    const figure = (file, name) =>
      Number(
        new RegExp(`${name}:\\s+(\\d+)`).exec(
          readFileSync(`/proc/${child.pid}/${file}`, 'utf8'),
        )[1],
      );
    return {
      url: link.replace(/#.*/, ''),
      code: link.split('code=')[1],
      figure,
      stop: () => child.kill() && once(child, 'exit'),
    };
  }
}

/** From a file to the server's reply, as the dashboard does it. Each is undone, so the day stays as large. */
async function addSnapshot(server, call, id: string, turn: number) {
  const file = yearFile(turn);
  const [start, written] = [performance.now(), server.figure('io', 'wchar')];
  const [dataset, reader] = [
    await call(routes.getDatasetContents, { id }),
    new DatasetReader(call, 'team'),
  ];
  const base = { ...dataset, ...reader.sourceOf(dataset, await reader.reportersOf(dataset)) };
  await call(routes.addToDataset, {
    id,
    basis: dataset.basis,
    ...(await importFiles([file], { base })).addition,
  });
  const run = { ms: performance.now() - start, bytes: server.figure('io', 'wchar') - written };
  await call(routes.undoAddition, {
    id,
    additionId: (await call(routes.getDatasetContents, { id })).additions[0].id,
  });
  return run;
}

/** Both datasets end with the same half a day, and the new one has nothing else. */
async function additions(server, call, rounds: number) {
  const [first, noon] = [DAYS * SNAPSHOTS_PER_DAY, (DAYS + 0.5) * SNAPSHOTS_PER_DAY];
  const { data } = await importFiles(
    Array.from({ length: noon - first }, (_, at) => yearFile(first + at)),
  );
  const { id } = await call(routes.createDataset, { name: 'New', ...data });
  const { basis } = await call(routes.getDatasetContents, { id: 'year' });
  await call(routes.addToDataset, { id: 'year', basis, ...data, replaced: [], knownReporters: 0 });
  const runs = await takeTurns(
    {
      old: () => addSnapshot(server, call, 'year', noon),
      young: () => addSnapshot(server, call, id, noon),
    },
    2 * rounds + 1,
  );
  const [old, young] = [median(runs.old, 'bytes'), median(runs.young, 'bytes')];
  return [
    ratio('Adding a snapshot to a year ÷ to a new dataset', runs.old, runs.young, 1.5),
    judged(
      'The same, in bytes written',
      `${(old / young).toFixed(2)} (${inMegabytes(old)} ÷ ${inMegabytes(young)})`,
      '1.5 or less',
      old <= 1.5 * young,
    ),
  ];
}

export async function yearOnServer(lab, rounds: number) {
  const [path, folder] = [await yearBackup(), await mkdtemp(join(tmpdir(), 'milepost-bench-'))];
  let server = await serve(folder, true);
  try {
    const { token } = await createClient({ fetch, baseUrl: server.url }, null)(routes.setUp, {
      ...ACCOUNT,
      code: server.code,
    });
    const upload = request(`${server.url}api/workspace`, {
      method: 'PUT',
      headers: { Authorization: `Bearer ${token}` },
    });
    const [[reply]] = await Promise.all([
      once(upload, 'response'),
      pipeline(createReadStream(path), upload),
    ]);
    if (reply.resume().statusCode !== 204)
      throw new Error(`The restore was answered with ${reply.statusCode}.`);

    let memory = 0;
    const visitAnew = async (browser) => {
      await server.stop();
      server = await serve(folder, false);
      return inFreshPage(browser, async (page) => {
        await page.goto(server.url);
        await page.getByLabel('E-mail').fill(ACCOUNT.email);
        await page.getByLabel('Password').fill(ACCOUNT.password);
        await page.keyboard.press('Enter');
        await settle(page);
        return visit(page).finally(
          () => (memory = Math.max(memory, 1024 * server.figure('status', 'VmHWM'))),
        );
      });
    };
    const { visits } = await lab.withBrowser((browser) =>
      takeTurns({ visits: () => visitAnew(browser) }, rounds),
    );
    const call = createClient({ fetch, baseUrl: server.url }, token);
    return [
      ...rowsOf('on a server', visits),
      memoryRow('A year on a server: its peak memory', memory),
      ...(await additions(server, call, rounds)),
    ];
  } finally {
    await server.stop();
    await rm(folder, { recursive: true });
  }
}
