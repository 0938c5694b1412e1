// What the answers must be, worked out plainly and with none of the product's pipeline.
import { deepStrictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { countryName, typeName } from '../../../src/analysis/engine/words.ts';
import { formatNumber } from '../../../src/ui/format.ts';
import { simpleAlert } from './synthetic-alerts.ts';

/** The alerts of `simpleFeed` that are not noise. */
export function* simpleAlerts(count: number, users = count / 10) {
  for (let index = 0; index < count; index++) {
    const alert = simpleAlert(index, users);
    if (alert.country !== null && alert.reliability !== null) yield alert;
  }
}

export function* parsed(paths: string[]) {
  for (const path of paths) yield JSON.parse(readFileSync(path, 'utf8'));
}

/** The distinct alerts of partner snapshots, each with its highest reliability. */
export function partnerAlerts(snapshots: Iterable<{ alerts }>) {
  const distinct = new Map();
  for (const { alerts } of snapshots) {
    for (const { uuid, country, type, reliability } of alerts) {
      distinct.set(uuid, {
        country,
        type: type === 'ROAD_CLOSED' ? 'closed' : type.toLowerCase(),
        reliability: Math.max(reliability, distinct.get(uuid)?.reliability ?? 0),
      });
    }
  }
  return distinct.values();
}

export function expectedAnswers(alerts, averagedCountry: string) {
  const [users, accidents, kinds] = [new Map(), new Map(), new Map()];
  const countIn = (counts, key) => counts.set(key, (counts.get(key) ?? 0) + 1);
  let [sum, averaged] = [0, 0];
  for (const { country, user, type, reliability } of alerts) {
    if (user) countIn(users, user);
    if (user && type === 'accident') countIn(accidents, user);
    countIn(kinds, `${country} ${type ?? 'other'}`);
    if (country !== averagedCountry) continue;
    sum += reliability;
    averaged++;
  }
  const ranked = (counts) => [...counts].sort(([, a], [, b]) => b - a);
  return {
    average: sum / averaged,
    topUsers: ranked(users).slice(0, 100),
    accidentReporter: ranked(accidents)[0]?.[0] ?? null,
    types: [...kinds].map(([kind, count]) => [...kind.split(' '), count]),
  };
}

function inWords({ average, topUsers, accidentReporter, types }) {
  return {
    average: formatNumber(average),
    topUsers: topUsers.map(([user, count]) => [user, formatNumber(count)]),
    accidentReporter,
    types: types
      .map(([country, type, count]) => [countryName(country), typeName(type), formatNumber(count)])
      .sort(),
  };
}

/** Passes on a run of the dashboard, if it showed the expected answers. */
export function checkShown(run, expected) {
  deepStrictEqual(run.answers, inWords(expected));
  return run;
}

/** Passes on a run of a peer, if it gave the expected answers. */
export function checkComputed(run, expected) {
  deepStrictEqual(inWords(run.answers), inWords(expected));
  return run;
}
