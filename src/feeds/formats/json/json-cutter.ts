import { COMMA, hasAt, LINE_FEED, SPACE, UTF8_BOM } from '../../bytes/bytes.ts';
import { cutOff, FeedError, overLimit } from '../../failures.ts';
import { LIMITS } from '../../limits.ts';
import type { Skimmer } from '../../scanner/scanner.ts';
import type { BatchBuilder, CutFile } from '../batch-builder.ts';
import type { Next } from '../format.ts';
import { findNextRecord, isScalar, scanScalar, trimEnd } from './recover.ts';
import { isRecord, MALFORMED, scanObject, UNFINISHED, WRAPPER } from './scan-object.ts';
import {
  byteBefore,
  CLOSE_LIST,
  CLOSE_OBJECT,
  OPEN_LIST,
  OPEN_OBJECT,
  ROLE_OUTLINES,
  startsLine,
  startsSnapshot,
} from './syntax.ts';
import { WrapperWalker } from './wrapper-walker.ts';

/** A list whose items are records. In one that is not `certain`, only objects are. */
interface List {
  depth: number;
  certain: boolean;
  batch: BatchBuilder;
  section: number;
}

/** Of a jam that is too large to read, this much is kept to show. */
const SHOWN_OF_OVERSIZED = 200;

/**
 * Finds the records in any run of JSON values: arrays, lines, snapshots and wrappers, in any
 * mixture. It reads brackets and quotes only, and leaves the parsing to others.
 */
export class JsonCutter {
  readonly #file: CutFile;
  readonly #skimmer: Skimmer | undefined;
  /** What is open, outermost first. The file itself is a list with no brackets. */
  readonly #stack: (List | WrapperWalker)[];
  /** Whether there was a list or a snapshot, which may well be empty. */
  #hasShape = false;
  /** Whether there were values where alerts might be, in a form that is not read. */
  #hasUnread = false;
  #hasAlertList = false;
  #unknownLists = 0;
  /** Whether the rest of a broken wrapper is being skipped. */
  #isLost = false;
  /** The position of the last record before a wrapper first broke. */
  #brokeAfter: number | undefined;
  /** The byte before those being cut. */
  #lastByte: number | undefined;

  /** @param skimmer Finds ordinary records much sooner. The result is the same without it. */
  constructor(file: CutFile, skimmer?: Skimmer) {
    this.#file = file;
    this.#stack = [{ depth: 0, certain: true, batch: file.records, section: 0 }];
    this.#skimmer = skimmer;
  }

  cut(bytes: Uint8Array, next: Next): number {
    const isLast = next !== 'more';
    this.#skimmer?.load(bytes);
    let at = 0;
    for (;;) {
      const open = this.#stack.at(-1)!;
      const wasLost = this.#isLost;
      if (wasLost) at = this.#skipToNextLine(bytes, at);
      else if (open instanceof WrapperWalker) at = this.#walk(open, bytes, at);
      else at = this.#cutList(open, bytes, at, isLast);
      if (open === this.#stack.at(-1) && wasLost === this.#isLost) break;
    }
    if (next === 'end') this.#finish(at < bytes.length && !this.#isLost);
    this.#lastByte = bytes[at - 1] ?? this.#lastByte;
    return at;
  }

  /** Like the other steps, it goes on until the bytes run out or something opens or closes. */
  #cutList(list: List, bytes: Uint8Array, start: number, isLast: boolean): number {
    list.batch.enterSection(list.section);
    let at = start;
    while (at < bytes.length) {
      const byte = bytes[at]!;
      if (byte <= SPACE || byte === COMMA) {
        at++;
        continue;
      }
      if (byte === 0xef && hasAt(bytes, at, UTF8_BOM)) {
        at += UTF8_BOM.length;
        continue;
      }
      if (byte === OPEN_LIST) {
        this.#enter({ ...list, depth: list.depth + 1 });
        return at + 1;
      }
      if (byte === CLOSE_LIST && list.depth > 0) {
        this.#stack.pop();
        return at + 1;
      }
      const end =
        byte === OPEN_OBJECT
          ? this.#cutObject(list, bytes, at, isLast)
          : this.#cutScalar(list, bytes, at, isLast);
      if (end < 0) break;
      at = end;
      // A broken record may have closed this list.
      if (this.#stack.at(-1) !== list) break;
    }
    return at;
  }

  #cutObject(list: List, bytes: Uint8Array, start: number, isLast: boolean): number {
    const run = this.#skimmer?.skim(start, LIMITS.nesting - list.depth, ROLE_OUTLINES);
    if (run?.length) {
      for (let index = 0; index < run.length; index += 2) {
        list.batch.add(bytes, start + run[index]!, start + run[index + 1]!);
      }
      return start + run.at(-1)!;
    }
    const isJam = list.batch === this.#file.jams;
    let end = scanObject(bytes, start, list.depth, isLast);
    if (isJam && end === WRAPPER) {
      // A line that ends among the jams is followed by the next snapshot.
      if ((bytes[start - 1] ?? this.#lastByte) === LINE_FEED && startsSnapshot(bytes, start)) {
        this.#abandonWrapper();
        return WRAPPER;
      }
      end = scanObject(bytes, start, list.depth, isLast, true);
    }
    if (isJam && (end === UNFINISHED ? bytes.length : end) - start > LIMITS.recordBytes) {
      list.batch.add(bytes, start, start + SHOWN_OF_OVERSIZED);
      this.#enter(Object.assign(new WrapperWalker(this.#file, list.depth), { isWrapper: true }));
      return WRAPPER;
    }
    if (end >= 0) {
      list.batch.add(bytes, start, end);
      return end;
    }
    // An object too large for an alert may yet prove to be a wrapper.
    if (end === WRAPPER || (end === UNFINISHED && bytes.length - start > LIMITS.recordBytes)) {
      this.#enter(new WrapperWalker(this.#file, list.depth));
      return WRAPPER;
    }
    return end === MALFORMED || isLast
      ? this.#cutBroken(list, bytes, start, isLast, end === MALFORMED)
      : UNFINISHED;
  }

  #cutScalar(list: List, bytes: Uint8Array, start: number, isLast: boolean): number {
    const end = scanScalar(bytes, start);
    if (end === UNFINISHED && !isLast) return UNFINISHED;
    if (end === UNFINISHED || !isScalar(bytes, start, end)) {
      return this.#cutBroken(list, bytes, start, isLast, true);
    }
    if (list.certain) list.batch.add(bytes, start, end);
    else this.#hasUnread ||= list.batch === this.#file.records;
    return end;
  }

  #cutBroken(
    list: List,
    bytes: Uint8Array,
    start: number,
    isLast: boolean,
    isMalformed: boolean,
  ): number {
    const next = findNextRecord(bytes, start, isLast, list.batch === this.#file.jams);
    if (next === UNFINISHED)
      return isLast && isMalformed ? this.#cutLast(list, bytes, start) : UNFINISHED;
    const mayStartSnapshot =
      this.#stack[1] instanceof WrapperWalker &&
      bytes[next] === OPEN_OBJECT &&
      startsLine(bytes, next);
    const following = mayStartSnapshot ? scanObject(bytes, next, 0, isLast) : next;
    if (following === UNFINISHED && !isLast) return UNFINISHED;
    list.batch.add(bytes, start, trimEnd(bytes, start, next));
    if (following === WRAPPER) this.#abandonWrapper();
    return next;
  }

  /** With no record after it, a malformed one is broken if the file is closed, else cut off. */
  #cutLast(list: List, bytes: Uint8Array, start: number): number {
    const outermost = this.#stack[1];
    const closer = outermost && !(outermost instanceof WrapperWalker) ? CLOSE_LIST : CLOSE_OBJECT;
    const isStrayText = !outermost && bytes[start] !== OPEN_OBJECT;
    if (byteBefore(bytes, bytes.length) !== closer && !isStrayText) return UNFINISHED;
    list.batch.add(bytes, start, trimEnd(bytes, start, bytes.length));
    this.#stack.length = 1;
    return bytes.length;
  }

  #walk(walker: WrapperWalker, bytes: Uint8Array, start: number): number {
    const at = walker.walk(bytes, start);
    if (walker.stop === 'more') return at;
    if (!walker.isWrapper && walker.stop === 'closed') throw overLimit('record-too-large');
    if (walker.stop === 'list') {
      if (walker.listRole === 'alerts' && walker.otherLists > 0) this.#dropOtherLists(walker);
      const { records, jams, sectionTimes } = this.#file;
      this.#enter({
        depth: walker.depth + 1,
        certain: walker.listRole === 'alerts',
        batch: walker.listRole === 'jams' ? jams : records,
        section: sectionTimes.push(undefined) - 1,
      });
    } else if (walker.stop === 'closed') {
      this.#hasUnread = !walker.hasAlertList && (this.#hasUnread || walker.hasAlertObject);
      this.#hasAlertList ||= walker.hasAlertList;
      this.#unknownLists += walker.unknownLists;
      this.#stack.pop();
    } else {
      this.#abandonWrapper();
      this.#isLost = bytes[at] !== OPEN_OBJECT;
    }
    return at;
  }

  /** A list named `data` or the like was taken for the alerts, and now the real ones have come. */
  #dropOtherLists(walker: WrapperWalker): void {
    const { records } = this.#file;
    const count = walker.otherLists;
    walker.otherLists = 0;
    const last = records.lastPosition > walker.startsAfter ? records.lastText() : undefined;
    if (last === undefined || isRecord(last, false)) return;
    if (!records.dropAfter(walker.startsAfter)) {
      throw new FeedError(
        'damaged',
        'A long list of other things stands before the alerts, and was read in their place. Remove that list.',
      );
    }
    this.#file.otherLists += count;
  }

  #enter(container: List | WrapperWalker): void {
    if (container.depth > LIMITS.nesting) throw overLimit('nested-too-deep');
    this.#hasShape = true;
    this.#stack.push(container);
  }

  #abandonWrapper(): void {
    this.#brokeAfter ??= this.#file.records.lastPosition;
    this.#stack.length = 1;
  }

  /** In a file of one snapshot to a line, the next line is whole again. */
  #skipToNextLine(bytes: Uint8Array, start: number): number {
    for (let at = start; (at = bytes.indexOf(OPEN_OBJECT, at + 1)) >= 0;) {
      if (!startsLine(bytes, at)) continue;
      this.#isLost = false;
      return at;
    }
    return Math.max(start, bytes.length - 1);
  }

  #finish(hasRest: boolean): void {
    const open = this.#stack.at(-1);
    if (this.#brokeAfter !== undefined) {
      const where = `after record ${this.#brokeAfter.toLocaleString('en')}`;
      throw new FeedError(
        'damaged',
        `The JSON is broken ${where}, and alerts may be missing from there. The whole records that could be found were read.`,
      );
    }
    if (hasRest || this.#stack.length > 1) {
      const isOversized = open instanceof WrapperWalker && !open.isWrapper;
      throw isOversized ? overLimit('record-too-large') : cutOff(this.#file.records.lastPosition);
    }
    // Beside a plain list of records, other lists only describe it, as ArcGIS's `fields` does.
    if (this.#hasAlertList) this.#file.otherLists += this.#unknownLists;
    if (this.#file.records.lastPosition + this.#file.jams.lastPosition > 0) return;
    if (!this.#hasShape) throw new FeedError('empty', 'The file is empty.');
    if (this.#hasUnread) {
      throw new FeedError('no-alerts', 'This JSON has no alerts in it as a list of objects.');
    }
    if (this.#unknownLists > 0 && !this.#hasAlertList) {
      throw new FeedError(
        'no-alerts',
        'This JSON has no alerts in it. It lists other things, which Milepost does not read.',
      );
    }
  }
}
