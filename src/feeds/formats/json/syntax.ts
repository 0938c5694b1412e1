import { COMMA, LINE_FEED, SPACE, utf8 } from '../../bytes/bytes.ts';
import { fitsOutline, outlinesOf } from '../../scanner/scanner.ts';

export const COLON = 0x3a;
export const BACKSLASH = 0x5c;
export const OPEN_LIST = 0x5b;
export const CLOSE_LIST = 0x5d;
export const OPEN_OBJECT = 0x7b;
export const CLOSE_OBJECT = 0x7d;

/** A closing bracket is this far from its opening one in ASCII. */
export const TO_CLOSER = 2;

/** Whether a byte may follow a string. Any other shows that a quote was lost or added. */
export function mayFollowString(byte: number): boolean {
  return (
    byte === COLON ||
    byte === COMMA ||
    byte === CLOSE_OBJECT ||
    byte === CLOSE_LIST ||
    byte <= SPACE
  );
}

/** Whether a list or an object may open after `before`. If not, a record has lost its end. */
export function mayOpenAfter(before: number | undefined, container: number | undefined): boolean {
  return container === OPEN_OBJECT ? before === COLON : before === COMMA || before === OPEN_LIST;
}

/** The last byte before `offset` that is not white space. */
export function byteBefore(bytes: Uint8Array, offset: number): number | undefined {
  let at = offset - 1;
  while (at > 0 && bytes[at]! <= SPACE) at--;
  return bytes[at];
}

export const startsLine = (bytes: Uint8Array, offset: number) => bytes[offset - 1] === LINE_FEED;

/** What a key says of its value: a part of a snapshot, or a list that may be one of records. */
export type Role = 'alerts' | 'jams' | 'irregularities' | 'list';

export const ROLES: ReadonlyMap<string, Role> = new Map<string, Role>([
  ['alerts', 'alerts'],
  ['jams', 'jams'],
  ['irregularities', 'irregularities'],
  ...['data', 'records', 'rows', 'features', 'results', 'items', 'hits'].map(
    (key) => [key, 'list'] as const,
  ),
]);

export const ROLE_OUTLINES = outlinesOf(ROLES.keys());

export function roleOf(bytes: Uint8Array, start: number, end: number): Role | undefined {
  if (!fitsOutline(ROLE_OUTLINES, bytes[start]!, end - start)) return undefined;
  return ROLES.get(utf8(bytes, start, end).toLowerCase());
}

const SNAPSHOT_START = /^\{ ?"(alerts|jams|irregularities|users|(start|end)Time(Millis)?)"/;
const LONGEST_START = '{ "startTimeMillis"'.length;

/** Whether a snapshot opens at `offset`, by its first key, or `undefined` until more bytes come. */
export function startsSnapshot(bytes: Uint8Array, offset: number): boolean | undefined {
  if (offset < bytes.length && bytes[offset] !== OPEN_OBJECT) return false;
  const text = utf8(bytes, offset, offset + LONGEST_START);
  const isUnfinished = text.length < LONGEST_START && /^(\{ ?("\w*)?)?$/.test(text);
  return isUnfinished ? undefined : SNAPSHOT_START.test(text);
}

const COLLECTION_START = /^\{\s*"type"\s*:\s*"FeatureCollection"/;
const LONGEST_COLLECTION_START = 64;

/** Whether the object at `offset` says, before `end`, that it is a collection of GeoJSON. */
export function startsCollection(bytes: Uint8Array, offset: number, end: number): boolean {
  const limit = Math.min(end, offset + LONGEST_COLLECTION_START);
  return COLLECTION_START.test(utf8(bytes, offset, limit));
}
