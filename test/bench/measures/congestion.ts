import { strictEqual } from 'node:assert';
import { dirname } from 'node:path';
import { levelName } from '../../../src/analysis/engine/words.ts';
import { formatNumber } from '../../../src/ui/format.ts';
import { checkShown, expectedAnswers, partnerAlerts } from '../support/answers.ts';
import { click, drop, openLibrary } from '../support/dashboard.ts';
import { cityFeeds, citySnapshot } from '../support/feeds.ts';
import { inMegabytes, inMs, judged, noted, ratio } from '../support/findings.ts';
import { inFreshPage, settle } from '../support/lab.ts';
import { median, takeTurns } from '../support/timing.ts';
import { compete, importFeed, peakMemory } from './imports.ts';

const SNAPSHOTS_PER_HOUR = 30;
/** Each is added to the filter in turn, so that no answer was seen before. */
const LEVELS = [4, 3, 2];

/** The files of a city, the answers that they must give, and their km-hours at each level. */
async function city(days: number, ending: 'json' | 'json.gz') {
  const paths = await cityFeeds(days, ending);
  const metres = [0, 0, 0, 0, 0, 0];
  function* snapshots() {
    for (let turn = 0; turn < paths.length; turn++) {
      const snapshot = citySnapshot(turn);
      for (const { level, length } of snapshot.jams) metres[level] += length;
      yield snapshot;
    }
  }
  const expected = expectedAnswers(partnerAlerts(snapshots()), 'US');
  return { paths, expected, kmHours: metres.map((sum) => sum / 1000 / SNAPSHOTS_PER_HOUR) };
}

const inFolders = (feed) => ({ ...feed, paths: [...new Set(feed.paths.map(dirname))] });

export async function cityDay(lab, rounds: number) {
  const runs = await compete(lab, await city(1, 'json'), rounds);
  return [ratio('A city’s day, with jams ÷ parsing each file', runs.milepost, runs.parse, 0.8)];
}

async function chooseLevels(page, kmHours: number[]) {
  const opening = await click(
    page,
    page.getByRole('link', { name: 'Congestion' }),
    'timeCongestion',
  );
  await page.getByRole('button', { name: 'Jam level' }).click();
  const changes = [];
  let sum = 0;
  for (const level of LEVELS) {
    await settle(page);
    const box = page.getByRole('checkbox', { name: levelName(level) });
    changes.push(await click(page, box, 'timeCongestion'));
    sum += kmHours[level];
    strictEqual(changes.at(-1).kmHours, `${formatNumber(Math.round(sum))} km-hours`);
  }
  return { opening, changes };
}

/** The month takes minutes, so it is timed once. Its memory is sampled in a second import. */
export async function cityMonth(lab, rounds: number) {
  const [day, month] = [await city(1, 'json.gz'), await city(30, 'json.gz')];
  const { days } = await lab.withBrowser((browser) =>
    takeTurns({ days: () => importFeed(browser, inFolders(day)) }, rounds),
  );
  const { run, opening, changes } = await lab.withBrowser((browser) =>
    inFreshPage(browser, async (page) => {
      await openLibrary(page);
      const run = checkShown(await drop(page, inFolders(month).paths), month.expected);
      return { run, ...(await chooseLevels(page, month.kmHours)) };
    }),
  );
  const memory = await peakMemory(lab, inFolders(month));
  const name = 'A city’s month, gzipped';
  const perFile = (runs, { paths }) => runs.map(({ ms }) => ({ ms: ms / paths.length }));
  const painted = median(changes);
  return [
    noted(`${name}: the import`, inMs(run.ms)),
    ratio(`${name}: time for each file ÷ a day’s`, perFile([run], month), perFile(days, day), 1.3),
    judged(`${name}: peak memory`, inMegabytes(memory), 'under 1,500 MB', memory < 1.5e9),
    noted(`${name}: opening Congestion`, inMs(opening.ms)),
    judged(`${name}: a filter change`, inMs(painted), '500 ms or less', painted <= 500),
  ];
}
