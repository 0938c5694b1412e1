const counted = (count: number, noun: string) =>
  count === 1 ? `1 ${noun}` : `${count.toLocaleString('en')} ${noun}s`;
const records = (count: number) => counted(count, 'record');
const files = (count: number) => counted(count, 'file');

type Wording = (count: number, details: string) => string;

const WORDINGS = {
  'waze-rule': (count, rule) =>
    `${files(count)} read as a Waze feed, which need not name reporters. Required: ${rule}.`,
  'missing-field': (count, fields) =>
    `No column was found in ${files(count)} for a required field (${fields}). Map the field, or change which fields are required.`,
  'mapping-unused': (count, columns) =>
    `A mapped column (${columns}) was not found at the start of ${files(count)}, so the usual names were tried.`,
  'guessed-columns': (count, guesses) =>
    `Columns with unknown names were recognised by their values in ${files(count)}: ${guesses}. If that is wrong, map the fields.`,
  'none-required': (count) =>
    `There is no column for the country, reliability or user in ${files(count)}, so no field was required.`,
  'no-type': (count) =>
    `There is no column for the type in ${files(count)}. Those alerts count as "other", unless you say what type they are.`,
  'missing-jam-length': (count) =>
    `No column holds the length or the line of the jams in ${files(count)}, so they were rejected. Map one of those fields.`,
  'collection-time': (count, columns) =>
    `The jams in ${files(count)} were not read as snapshots, so each jam counts only once. If the column ${columns} says when they were collected, set it as the time of collection.`,
  'accident-table': (count) =>
    `The Accidents table of Waze’s dashboard was found in ${files(count)}. Its rows were read as accidents, and count once if the Alerts table has them too.`,
  'unused-columns': (_, columns) => `These columns were not used: ${columns}.`,
  'unused-jam-columns': (_, columns) => `These columns of the jams were not used: ${columns}.`,
  'country-codes': (count, changes) =>
    `Country codes were read as FIPS 10-4, as Waze writes them, and changed to ISO in ${records(count)}: ${changes}.`,
  'unknown-country': (count) =>
    `The country in ${records(count)} is not a known code or name, and was kept in capitals.`,
  'reliability-not-number': (count) =>
    `The reliability in ${records(count)} is not a number, and counts as missing.`,
  'reliability-out-of-range': (count) =>
    `The reliability in ${records(count)} is outside 0 to 10, and was kept.`,
  'unreadable-value': (count, fields) =>
    `An unreadable value (${fields}) was left out ${counted(count, 'time')}.`,
  thousands: (count, fields) =>
    `A number such as 1,350 or 1.350 (${fields}) was read as thousands ${counted(count, 'time')}.`,
  'speed-unit': (count) =>
    `The speed of ${counted(count, 'jam')} is in a column that names no unit, and was read as km/h.`,
  'unreadable-time': (count) => `The time in ${records(count)} is unreadable, and was left out.`,
  'rounded-time': (count) =>
    `The time in ${records(count)} was rounded by a spreadsheet (as in 1.65E+12), and may be hours or weeks out.`,
  'impossible-position': (count) =>
    `The position in ${records(count)} is not a longitude and latitude in degrees, and was left out.`,
  'date-order': (count, order) =>
    `Day and month could be swapped in ${records(count)}, and no value settles it. They were read ${order}.`,
  'broken-records': (count) => `${records(count)} could not be parsed, and counted as rejected.`,
  totals: (count) => `${counted(count, 'row')} of totals counted as rejected.`,
  'jams-skipped': (count) =>
    `Skipped ${counted(count, 'jam')}, because only alerts were asked for.`,
  'irregularities-skipped': (count) =>
    `Skipped ${count.toLocaleString('en')} ${count === 1 ? 'irregularity' : 'irregularities'}. These are jams that Waze lists a second time.`,
  'copies-skipped': (count) =>
    `Skipped ${counted(count, 'alert')} inside jams and irregularities. These are copies of other alerts.`,
  'lists-skipped': (count) =>
    `Skipped ${counted(count, 'list')} of things that are neither alerts nor jams.`,
  'sheets-skipped': (count) =>
    `Skipped ${counted(count, 'sheet')} with no table of alerts or jams.`,
  'hidden-sheets': (count) =>
    `Skipped ${counted(count, 'hidden sheet')}. To have a sheet read, unhide it and save the workbook.`,
  'hidden-sheets-read': (count) =>
    `Read ${counted(count, 'hidden sheet')}, because no visible sheet has a table of alerts or jams.`,
  'hidden-rows': (count) =>
    `Read ${counted(count, 'hidden row')} along with the visible ones. To leave a row out, delete it from the sheet.`,
  'cell-errors': (count) =>
    `Left out ${counted(count, 'cell')} with an error such as #REF!, or with a formula whose result was not saved.`,
  'cells-skipped': (count, columns) =>
    `Skipped ${counted(count, 'cell')} to the right of a sheet’s table (column ${columns}).`,
  'charts-skipped': (count) =>
    `Skipped ${files(count)} with the figures of a chart or a total from Waze’s dashboard.`,
  'snapshot-offset': (count, offset) =>
    `The times of ${counted(count, 'snapshot')} have no time zone. They were read as ${offset}, which fits the newest reports in them.`,
  'snapshot-zone': (count) =>
    `The times of ${counted(count, 'snapshot')} have no time zone, and no report in them shows it. They were kept as written.`,
  'sparse-snapshots': (_, interval) =>
    `Snapshots are usually ${interval} apart. Most alerts stay in the feed for only 30 minutes, so many were probably missed.`,
  'feed-cap': (count) =>
    `There are exactly 5,000 events in ${counted(count, 'snapshot')}. That is the most that a Waze feed holds, so some were probably cut off. Ask Waze for a feed of a smaller area.`,
  encoding: (count, name) =>
    `Text that is not UTF-8 was read as ${name}, a guess, in ${files(count)}.`,
  'damaged-text': (count) =>
    `Bytes that are not valid UTF-8 were replaced by � in ${files(count)}.`,
  'no-alerts': (count) =>
    `There are no alerts in ${files(count)}, which ${count === 1 ? 'is' : 'are'} otherwise valid.`,
  duplicate: (count) => `Skipped ${files(count)} with content that the dataset already holds.`,
} satisfies Record<string, Wording>;

export type NoticeCode = keyof typeof WORDINGS;

export const NOTICE_CODES = Object.keys(WORDINGS) as NoticeCode[];

/** Something that was guessed, changed or left out. Of a record it quotes country codes only. */
export interface Notice {
  code: NoticeCode;
  /** The records or files concerned, as the message says. */
  count: number;
  /** What the message lists: codes that changed, names of fields, an encoding. */
  details: string[];
  message: string;
}

/** Each record may have keys of its own. */
const MOST_DETAILS = 200;

export function createNotice(code: NoticeCode, count = 1, details: string[] = []): Notice {
  const wording: Wording = WORDINGS[code];
  const kept = details.slice(0, MOST_DETAILS + 1);
  const listed = kept.map((detail, at) => (at < MOST_DETAILS ? detail : 'and more'));
  return { code, count, details: kept, message: wording(count, listed.join(', ')) };
}

/** Notices whose details describe one choice, which would be false of the other files. */
const KEPT_APART = new Set<NoticeCode>([
  'collection-time',
  'waze-rule',
  'date-order',
  'encoding',
  'snapshot-offset',
]);

/** Adds up notices of the same kind, from batches or from files, in order of first appearance. */
export function mergeNotices(notices: Iterable<Notice>): Notice[] {
  const totals = new Map<string, { code: NoticeCode; count: number; details: Set<string> }>();
  for (const { code, count, details } of notices) {
    const key = KEPT_APART.has(code) ? [code, ...details].join() : code;
    const total = totals.get(key) ?? { code, count: 0, details: new Set() };
    total.count += count;
    for (const detail of details) total.details.add(detail);
    totals.set(key, total);
  }
  return Array.from(totals.values(), ({ code, count, details }) =>
    createNotice(code, count, [...details]),
  );
}

/** Counts what is noticed in the records of a batch. */
export class NoticeCounter {
  readonly #found = new Map<NoticeCode, { count: number; details: Set<string> }>();

  add(code: NoticeCode, count: number, detail?: string): void {
    if (count === 0) return;
    let found = this.#found.get(code);
    if (!found) this.#found.set(code, (found = { count: 0, details: new Set() }));
    found.count += count;
    if (detail !== undefined) found.details.add(detail);
  }

  toNotices(): Notice[] {
    return Array.from(this.#found, ([code, { count, details }]) =>
      createNotice(code, count, [...details]),
    );
  }
}
