import { createWriteStream, existsSync } from 'node:fs';
import { mkdir, rename } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { gzipSync } from 'node:zlib';
import { partnerAlert, simpleAlert } from './synthetic-alerts.ts';
import { JAMS_PER_SNAPSHOT, partnerJam } from './synthetic-jams.ts';

/** Feeds are kept between runs. Raise the number when a generator's output changes. */
const FOLDER = join(tmpdir(), 'milepost-feeds-1');
const RECORDS_PER_WRITE = 5000;
const SNAPSHOT_INTERVAL_MS = 120_000;
const SNAPSHOTS_PER_DAY = 720;
const MIDNIGHT = Date.UTC(2026, 0, 15);

/** A JSON array of simple alerts, about 85 bytes each, drawn from a pool of `users` names. */
export function simpleFeed(count: number, users = Math.ceil(count / 10)): Promise<string> {
  const records = jsonArray(0, count, (index) => simpleAlert(index, users));
  return written(`simple-${count}-${users}.json`, records);
}

/** The same alerts as `simpleFeed`, as a table. */
export function simpleTable(count: number): Promise<string> {
  function* lines() {
    yield `${Object.keys(simpleAlert(0, 1)).join()}\n`;
    for (let index = 0; index < count; index++) {
      yield `${Object.values(simpleAlert(index, Math.ceil(count / 10))).join()}\n`;
    }
  }
  return written(`simple-${count}.csv`, lines());
}

/** One partner snapshot of distinct alerts, about 300 bytes each. */
export function partnerFeed(count: number): Promise<string> {
  return written(`partner-${count}.json`, snapshot(0, count, 0));
}

/** Accident reports alone, at about 33,000 a day for a million. */
export function crashFeed(count: number): Promise<string> {
  const crash = (index) => ({ ...partnerAlert(index, 0, MIDNIGHT), type: 'ACCIDENT', subtype: '' });
  return written(`crashes-${count}.json`, jsonArray(0, count, crash));
}

/** Snapshots two minutes apart, each of which repeats that share of the one before. */
export async function snapshotFeeds(files = 720, alerts = 1500, repeats = 0.94): Promise<string[]> {
  const fresh = Math.round(alerts * (1 - repeats));
  const paths = [];
  for (let file = 0; file < files; file++) {
    const name = `snapshot-${alerts}-${fresh}-${String(file).padStart(6, '0')}.json`;
    paths.push(await written(name, snapshot(file * fresh, alerts, file)));
  }
  return paths;
}

/** What a large city's feed holds at one turn: 400 alerts, 24 of them new, and 700 jams. */
export function citySnapshot(turn: number) {
  const start = MIDNIGHT + turn * SNAPSHOT_INTERVAL_MS;
  return {
    alerts: Array.from({ length: 400 }, (_, at) => partnerAlert(turn * 24 + at, turn, MIDNIGHT)),
    startTimeMillis: start,
    endTimeMillis: start + SNAPSHOT_INTERVAL_MS,
    jams: Array.from({ length: JAMS_PER_SNAPSHOT }, (_, slot) => partnerJam(slot, turn, start)),
  };
}

/** The files of a city's snapshots, in a folder for each day. */
export async function cityFeeds(days: number, ending: 'json' | 'json.gz'): Promise<string[]> {
  function* content(turn: number) {
    const text = JSON.stringify(citySnapshot(turn));
    yield ending === 'json' ? text : gzipSync(text, { level: 3 });
  }
  const paths = [];
  for (let turn = 0; turn < days * SNAPSHOTS_PER_DAY; turn++) {
    const day = String(Math.floor(turn / SNAPSHOTS_PER_DAY)).padStart(2, '0');
    const name = `city-${ending}/day-${day}/snapshot-${String(turn).padStart(5, '0')}.${ending}`;
    paths.push(await written(name, content(turn)));
  }
  return paths;
}

function* snapshot(first: number, count: number, turn: number): Generator<string> {
  const start = MIDNIGHT + turn * SNAPSHOT_INTERVAL_MS;
  yield '{"alerts":';
  yield* jsonArray(first, count, (index) => partnerAlert(index, turn, MIDNIGHT));
  yield `,"startTimeMillis":${start},"endTimeMillis":${start + SNAPSHOT_INTERVAL_MS}}`;
}

function* jsonArray(first: number, count: number, make: (index: number) => object) {
  yield '[';
  for (let done = 0; done < count; done += RECORDS_PER_WRITE) {
    const length = Math.min(RECORDS_PER_WRITE, count - done);
    const records = Array.from({ length }, (_, index) => make(first + done + index));
    yield `${done > 0 ? ',' : ''}${JSON.stringify(records).slice(1, -1)}`;
  }
  yield ']';
}

/** Streams to a temporary name first, so that an interrupted run leaves no short feed behind. */
export async function written(name: string, pieces: Iterable<string | Buffer>): Promise<string> {
  const path = join(FOLDER, name);
  if (existsSync(path)) return path;
  await mkdir(dirname(path), { recursive: true });
  const partial = `${path}.${process.pid}.partial`;
  await pipeline(pieces, createWriteStream(partial));
  await rename(partial, path);
  return path;
}
