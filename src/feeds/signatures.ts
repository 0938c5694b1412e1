import { hasAt } from './bytes/bytes.ts';
import { utf16Of } from './bytes/to-utf8.ts';
import { FeedError } from './failures.ts';

export const isGzip = (head: Uint8Array) => hasAt(head, 0, '\x1f\x8b');
export const isZip = (head: Uint8Array) =>
  hasAt(head, 0, 'PK\x03\x04') || hasAt(head, 0, 'PK\x05\x06');

export const isParquet = (head: Uint8Array) => hasAt(head, 0, 'PAR1\x15');

export const workbook = () =>
  new FeedError(
    'workbook',
    'This workbook has a password, or is not in the .xlsx format. Save it as .xlsx or CSV, with no password.',
  );
export const picture = () => new FeedError('picture', 'This is a picture, not a file of alerts.');
export const unsupported = (
  what: string,
  advice = 'Alerts are read from JSON, CSV, Excel, Parquet and GeoRSS.',
) => new FeedError('unsupported', `This is ${what}. ${advice}`);
const archive = (kind: string) => () => unsupported(`a ${kind} archive`, 'Unpack it, or use zip.');
const backup = () =>
  new FeedError(
    'backup',
    'This is a backup of a Milepost workspace. Someone who manages the workspace can open it with Restore, in Settings.',
  );
const rData = () =>
  unsupported('an R data file', 'Load it in R, and save the alerts with write.csv.');
const bson = () => unsupported('a BSON dump of MongoDB', 'Turn it into JSON with bsondump.');

const SIGNATURES: [offset: number, signature: string, refuse: () => FeedError][] = [
  [0, '\xd0\xcf\x11\xe0', workbook],
  [0, 'milepost-backup ', backup],
  [0, '\x89PNG', picture],
  [0, '\xff\xd8\xff', picture],
  [0, 'GIF8', picture],
  [0, 'II*\0', picture],
  [0, 'MM\0*', picture],
  [8, 'WEBPVP8', picture],
  [4, 'ftypheic', picture],
  [4, 'ftypavif', picture],
  [0, '%PDF-', () => unsupported('a PDF document')],
  [0, 'PARE\x15', () => unsupported('an encrypted Parquet file', 'Decrypt it first.')],
  [0, 'RDX2\n', rData],
  [0, 'RDX3\n', rData],
  [0, 'X\n\0\0\0', rData],
  [4, '\x07_id\0', bson],
  [4, '\x02_id\0', bson],
  [0, 'SQLite format', () => unsupported('a database', 'Export its alerts as CSV or JSON.')],
  [0, '\xff\xfe\0\0', () => unsupported('UTF-32 text', 'Save it as UTF-8.')],
  [0, '\0\0\xfe\xff', () => unsupported('UTF-32 text', 'Save it as UTF-8.')],
  [0, '7z\xbc\xaf', archive('7-Zip')],
  [0, 'Rar!\x1a', archive('RAR')],
  [4, '1AY&SY', archive('bzip2')],
  [0, '\xfd7zXZ', archive('.xz')],
  [0, '\x28\xb5\x2f\xfd', archive('Zstandard')],
  [257, 'ustar\0', archive('tar')],
  [257, 'ustar  \0', archive('tar')],
];

/** Throws what a file is, unless it is text. */
export function refuseBinary(head: Uint8Array): void {
  const known = SIGNATURES.find(([offset, signature]) => hasAt(head, offset, signature));
  if (known) throw known[2]();
  if (utf16Of(head)) return;
  const opening = head.subarray(0, 512);
  const controls = opening.filter((byte) => byte < 0x09 || (byte > 0x0d && byte < 0x1a));
  if (controls.length > 1 + opening.length / 50) throw unsupported('binary data, not text');
}

const SYSTEM_FILE = /(^|[/\\])(__MACOSX[/\\]|(\.DS_Store|Thumbs\.db|desktop\.ini|\._[^/\\]*)$)/i;

/** Whether a path is one of the files that operating systems leave in folders. */
export const isSystemFile = (name: string) => SYSTEM_FILE.test(name);

/** In name order, and without system files. */
export function inReadingOrder<File extends { name: string }>(files: readonly File[]): File[] {
  return files
    .filter(({ name }) => !isSystemFile(name))
    .sort((left, right) => (left.name < right.name ? -1 : Number(left.name > right.name)));
}
