import { deepStrictEqual } from 'node:assert';
import { checkShown, expectedAnswers, simpleAlerts } from '../support/answers.ts';
import { chooseCountry, drop, openLibrary, openSaved } from '../support/dashboard.ts';
import { crashFeed, simpleFeed } from '../support/feeds.ts';
import { chartTime, inMs, judged, ratio } from '../support/findings.ts';
import { inFreshPage, runPeer, settle } from '../support/lab.ts';
import { median, takeTurns } from '../support/timing.ts';

const MILLION = 1_000_000;

/** Narrowing, switching and widening, by large and small groups. Each step changes one dimension. */
const FILTERS = [
  { country: ['US'] },
  { country: ['FR'] },
  { country: ['FR'], type: ['jam'] },
  { type: ['jam'] },
  { type: ['accident'] },
  { type: ['accident'], country: ['IL'] },
  { country: ['IL'] },
  { country: ['HU'] },
];

/** Gives the work a browser in which a million alerts are saved. */
async function withSavedMillion(lab, work, feed = simpleFeed) {
  const paths = [await feed(MILLION)];
  return lab.withBrowser(async (browser) => {
    const name = await inFreshPage(browser, async (page) => {
      await openLibrary(page);
      await drop(page, paths);
      return page.getByRole('heading', { level: 1 }).textContent();
    });
    return work({ browser, paths, name });
  });
}

export async function filterChange(lab, rounds: number) {
  const american = [...simpleAlerts(MILLION)].filter(({ country }) => country === 'US');
  const expected = expectedAnswers(american, 'US');
  const runs = await withSavedMillion(lab, ({ browser, paths, name }) => {
    const click = async (page) => {
      await openLibrary(page);
      await openSaved(page, name);
      await settle(page);
      return checkShown(await chooseCountry(page, 'United States'), expected);
    };
    const contenders = {
      click: () => inFreshPage(browser, click),
      tallies: () => runPeer(browser, 'milepost', paths, FILTERS),
      crossfilter: () => runPeer(browser, 'crossfilter', paths, FILTERS),
    };
    return takeTurns(contenders, rounds);
  });
  for (const { answers } of runs.tallies) deepStrictEqual(answers, runs.crossfilter[0].answers);

  const name = 'A filter change at a million';
  const painted = median(runs.click);
  return [
    ratio(`${name}: tallies ÷ crossfilter2`, runs.tallies, runs.crossfilter, 1),
    judged(`${name}: click to painted answers`, inMs(painted), '200 ms or less', painted <= 200),
    chartTime(name, runs.click),
  ];
}

export async function reopening(lab, rounds: number) {
  const expected = expectedAnswers(simpleAlerts(MILLION), 'IL');
  const runs = await withSavedMillion(lab, ({ browser, paths, name }) => {
    const reopen = async (page) => {
      await openLibrary(page);
      return checkShown(await openSaved(page, name), expected);
    };
    const contenders = {
      reopen: () => inFreshPage(browser, reopen),
      parse: () => runPeer(browser, 'parse', paths),
    };
    return takeTurns(contenders, rounds);
  });
  const name = 'Reopening a saved million';
  return [
    ratio(`${name} ÷ \`JSON.parse\``, runs.reopen, runs.parse, 0.3),
    chartTime(name, runs.reopen),
  ];
}

export async function studies(lab, rounds: number) {
  const tenth = [await crashFeed(MILLION / 10)];
  const compete = ({ browser, paths, name }) => {
    const reopen = async (page) => {
      await openLibrary(page);
      return openSaved(page, name);
    };
    const contenders = {
      reopen: () => inFreshPage(browser, reopen),
      all: () => runPeer(browser, 'studies', paths),
      tenth: () => runPeer(browser, 'studies', tenth),
    };
    return takeTurns(contenders, rounds);
  };
  const runs = await withSavedMillion(lab, compete, crashFeed);
  const timesOf = (all, field) => all.map((run) => ({ ms: run[field] }));
  const filtered = median(runs.all);
  return [
    ...Object.entries({
      areasMs: 'A million alerts into 200 districts',
      incidentsMs: 'A million reports into incidents',
    }).flatMap(([field, name]) => [
      ratio(`${name} ÷ reopening`, timesOf(runs.all, field), runs.reopen, 3),
      ratio(`${name} ÷ a tenth of them`, timesOf(runs.all, field), timesOf(runs.tenth, field), 15),
    ]),
    judged('A filter by both, in the worker', inMs(filtered), '200 ms or less', filtered <= 200),
  ];
}
