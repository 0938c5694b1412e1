import {
  checkComputed,
  checkShown,
  expectedAnswers,
  parsed,
  partnerAlerts,
  simpleAlerts,
} from '../support/answers.ts';
import { drop, openLibrary } from '../support/dashboard.ts';
import { partnerFeed, simpleFeed, simpleTable, snapshotFeeds } from '../support/feeds.ts';
import {
  chartTime,
  inMegabytes,
  judged,
  longestLaterTask,
  longestTask,
  longestTaskSinceDrop,
  noted,
  ratio,
} from '../support/findings.ts';
import { inFreshPage, runPeer } from '../support/lab.ts';
import { peakMemoryDuring } from '../support/memory.ts';
import { takeTurns } from '../support/timing.ts';

const MILLION = 1_000_000;

async function simple(count: number, users?: number) {
  const paths = [await simpleFeed(count, users)];
  return { paths, expected: expectedAnswers(simpleAlerts(count, users), 'IL') };
}

const partner = (paths) => ({
  paths,
  expected: expectedAnswers(partnerAlerts(parsed(paths)), 'US'),
});

export function importFeed(browser, { paths, expected }) {
  return inFreshPage(browser, async (page) => {
    await openLibrary(page);
    return checkShown(await drop(page, paths), expected);
  });
}

/** The dashboard, the yardstick and the scripts named, all on one feed. */
export function compete(lab, feed, rounds: number, scripts: string[] = [], yardstick = 'parse') {
  return lab.withBrowser((browser) => {
    const answer = async (script) =>
      checkComputed(await runPeer(browser, script, feed.paths), feed.expected);
    const contenders = {
      milepost: () => importFeed(browser, feed),
      parse: () => runPeer(browser, yardstick, feed.paths),
      ...Object.fromEntries(scripts.map((script) => [script, () => answer(script)])),
    };
    return takeTurns(contenders, rounds);
  });
}

/** In a browser of its own, which holds no memory left over from another run. */
export function peakMemory(lab, { paths, expected }) {
  return lab.withBrowser((browser) =>
    inFreshPage(browser, async (page) => {
      await openLibrary(page);
      return peakMemoryDuring(browser, async () => checkShown(await drop(page, paths), expected));
    }),
  );
}

export async function millionSimple(lab, rounds: number) {
  const name = 'A million simple alerts';
  const runs = await compete(lab, await simple(MILLION), rounds, ['lodash', 'arquero']);
  return [
    ratio(`${name} ÷ \`JSON.parse\``, runs.milepost, runs.parse, 1.2),
    ratio(`${name} ÷ lodash`, runs.milepost, runs.lodash, 1),
    ratio(`${name} ÷ Arquero`, runs.milepost, runs.arquero, 1),
    longestTask(name, runs.milepost),
    chartTime(name, runs.milepost),
    longestLaterTask(name, runs.milepost),
  ];
}

export async function millionRows(lab, rounds: number) {
  const feed = { ...(await simple(MILLION)), paths: [await simpleTable(MILLION)] };
  const runs = await compete(lab, feed, rounds, [], 'papaParse');
  return [ratio('A million rows of CSV ÷ Papa Parse', runs.milepost, runs.parse, 1)];
}

export async function distinctUsers(lab, rounds: number) {
  const runs = await compete(lab, await simple(MILLION, 100 * MILLION), rounds);
  return [
    ratio('A million alerts of nearly as many users ÷ `JSON.parse`', runs.milepost, runs.parse),
  ];
}

export async function millionPartner(lab, rounds: number) {
  const name = 'A million partner alerts';
  const runs = await compete(lab, partner([await partnerFeed(MILLION)]), rounds);
  return [
    ratio(`${name} ÷ \`JSON.parse\``, runs.milepost, runs.parse, 0.8),
    longestTask(name, runs.milepost),
  ];
}

export async function dayOfSnapshots(lab, rounds: number) {
  const name = 'A day of snapshots';
  const day = partner(await snapshotFeeds());
  const runs = await compete(lab, day, rounds);
  const memory = await peakMemory(lab, day);
  // Twice the files, each with half as many new alerts: the distinct ones are as many as before.
  const doubled = await peakMemory(lab, partner(await snapshotFeeds(1440, 1500, 0.97)));
  return [
    ratio(`${name} ÷ parsing each file`, runs.milepost, runs.parse, 0.8),
    longestTask(name, runs.milepost),
    longestTaskSinceDrop(name, runs.milepost),
    noted(`${name}: peak memory`, inMegabytes(memory)),
    judged(
      `${name}: peak memory with twice the records, and no more distinct alerts`,
      inMegabytes(doubled),
      'within a quarter more',
      doubled <= 1.25 * memory,
    ),
  ];
}

export async function tenMillion(lab, rounds: number) {
  const name = 'Ten million simple alerts';
  const [one, ten] = [await simple(MILLION), await simple(10 * MILLION)];
  const runs = await lab.withBrowser((browser) =>
    takeTurns({ one: () => importFeed(browser, one), ten: () => importFeed(browser, ten) }, rounds),
  );
  const memory = await peakMemory(lab, ten);
  return [
    ratio(`${name} ÷ a million`, runs.ten, runs.one, 12),
    judged(`${name}: peak memory`, inMegabytes(memory), 'under 1,000 MB', memory < 1e9),
    longestTask(name, runs.ten),
  ];
}
