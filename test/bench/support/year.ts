// A large city's year: one week that goes through the real import, and copies of it at later times.
import { demoTables } from '../../../mocks/seed/demo-tables.ts';
import { writeFiles } from '../../../src/analysis/dataset/file-list.ts';
import { readLog, readRecords, sourceOf } from '../../../src/analysis/dataset/segments.ts';
import { storeSegment } from '../../../src/analysis/engine/stored/segment.ts';
import { importFiles } from '../../../src/analysis/import/import-files.ts';
import { writeBackup } from '../../../src/backend/backup/backup-file.ts';
import { factsOf } from '../../../src/backend/data/contents.ts';
import { written } from './feeds.ts';
import { partnerAlert } from './synthetic-alerts.ts';
import { JAMS_PER_SNAPSHOT, partnerJam, placeOnRoad } from './synthetic-jams.ts';

export const DAYS = 365;
export const SNAPSHOTS_PER_DAY = 720;
const DAY = 86_400_000;
const INTERVAL = DAY / SNAPSHOTS_PER_DAY;
const START = Date.UTC(2025, 0, 1);
const NEW_ALERTS = 24;
/** In Brno's snapshots one queue in three has a line that is new that day, and in Lima's one in five. */
const TURNS_PER_LINE = 3;

/** The snapshot at one turn: 400 alerts, each reported just before it first appears, and 700 jams. */
export function yearFile(turn: number) {
  const now = START + turn * INTERVAL;
  const alerts = Array.from({ length: 400 }, (_, at) => {
    const index = turn * NEW_ALERTS + at;
    return {
      ...partnerAlert(index, turn, now),
      ...placeOnRoad(index),
      pubMillis: Math.round(START + ((index - 400) / NEW_ALERTS) * INTERVAL),
    };
  });
  const jams = Array.from({ length: JAMS_PER_SNAPSHOT }, (_, slot) =>
    partnerJam(slot, turn, now, TURNS_PER_LINE),
  );
  const bytes = Buffer.from(JSON.stringify({ alerts, jams, endTimeMillis: now }));
  return {
    name: `snapshot-${String(turn).padStart(6, '0')}.json`,
    size: bytes.length,
    content: (from, to) => bytes.subarray(from, to),
  };
}

async function importWeek() {
  const segments = [];
  let reporters;
  for (let day = 0; day < 7; day++) {
    const files = Array.from({ length: SNAPSHOTS_PER_DAY }, (_, at) =>
      yearFile(day * SNAPSHOTS_PER_DAY + at),
    );
    const { data } = await importFiles(files);
    segments.push(...data.segments);
    reporters = data.reporters;
  }
  return sourceOf({ segments, reporters });
}

/** A day's jams hold no times, so only its alerts and its list of files are written anew. */
async function shifted(week, day: number) {
  const segment = week.segments[day % 7];
  const [weeks, shift] = [Math.floor(day / 7), (day - (day % 7)) * DAY];
  const [{ alerts, snapshots }, log] = await Promise.all([
    readRecords(week, { ...segment, jams: 0 }, null),
    readLog(week, segment.id),
  ]);
  for (const { millis } of [alerts.time, alerts.firstSeen, alerts.lastSeen, snapshots])
    millis.forEach((time, at) => (millis[at] = time + shift));
  const { bytes, ends } = alerts.id;
  for (const end of ends.subarray(1))
    bytes.set(Buffer.from(weeks.toString(16).padStart(2, '0')), end - 2);
  const { first, last } = log.summary.snapshots;
  const isoDay = (iso) => new Date(Date.parse(iso) + shift).toISOString().slice(0, 10);
  const { days } = log.summary.outline;
  const files = log.files.map((file) => ({
    ...file,
    name: `week-${weeks}/${file.name}`,
    fingerprint: `${file.fingerprint}.${weeks}`,
  }));
  const stored = {
    ...storeSegment({
      tables: { alerts, jams: null, snapshots },
      rejected: [],
      hasOtherFiles: false,
    }),
    jams: segment.parts.jams,
    files: writeFiles(files),
  };
  const summary = {
    ...log.summary,
    snapshots: { ...log.summary.snapshots, first: first + shift, last: last + shift },
    outline: { ...log.summary.outline, days: { from: isoDay(days.from), to: isoDay(days.to) } },
  };
  const row = {
    id: `day-${day}`,
    datasetId: 'year',
    day: isoDay(segment.day),
    alerts: segment.alerts,
    jams: segment.jams,
    summary,
  };
  return {
    row: { ...row, bytes: Object.values(stored).reduce((sum, { size }) => sum + size, 0) },
    stored,
  };
}

async function* backupOfYear() {
  const week = await importWeek();
  const days = [];
  for (let day = 0; day < DAYS; day++) days.push(await shifted(week, day));
  const segments = days.map(({ row }) => row);
  const tables = demoTables({ samples: false });
  const { createdAt } = tables.users[0];
  const facts = factsOf(segments, DAYS * SNAPSHOTS_PER_DAY * NEW_ALERTS, 0);
  const empty = Object.fromEntries(
    [
      'preferences',
      'contents',
      'views',
      'descriptions',
      'comments',
      'tags',
      'taggables',
      'audit',
    ].map((name) => [name, []]),
  );
  const backup = await writeBackup({
    ...empty,
    ...tables,
    datasets: [
      {
        id: 'year',
        name: 'A year',
        ownerId: 'demo-editor',
        version: 1,
        createdAt,
        updatedAt: createdAt,
        deletedAt: null,
        ...facts,
      },
    ],
    segments,
    segment_parts: days.map(({ row: { id }, stored }) => ({ id, stored })),
    reporter_lists: [
      {
        id: 'none',
        datasetId: 'year',
        after: 0,
        count: 0,
        bytes: 0,
        stored: { names: week.reporters },
      },
    ],
  });
  yield* backup.stream();
}

/** The path of a backup of the demo's workspace, with the year as its one dataset. */
export const yearBackup = () => written('year.milepost', backupOfYear());
