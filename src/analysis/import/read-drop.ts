import { readFiles } from '../../feeds/read-files.ts';
import type { FileReport, InputFile, Progress, ReadEvent } from '../../feeds/types.ts';
import { foldLogs, type FileEntry, type Log } from '../dataset/file-list.ts';
import { mergeSegments, type MergeOptions } from '../dataset/merge-segments.ts';
import type { NewSegment } from '../dataset/origins.ts';
import { sourceOf, storeContent } from '../dataset/segments.ts';
import { openReporters, writeReporters } from '../engine/stored/columns-part.ts';
import { inOrder } from '../engine/stored/segment.ts';
import { REJECTS_KEPT } from '../engine/stored/stored-table.ts';
import { FileJoiner } from './file-joiner.ts';
import { nothingReadable, type FailedFile, type UnrecognisedFile } from './import-error.ts';
import { logOfFile, type ReadFile } from './ledger.ts';
import { inheritedSettings, withSettingsOfLikeFiles } from './like-files.ts';
import { asInputFile, type ImportOptions, type Reading, type SourceFile } from './options.ts';
import { packInOrder, type Packer } from './packer.ts';
import { noShare } from './shares.ts';

/** Snapshots are put into their days after this much text, which bounds the memory of an import. */
const BYTES_PER_JOINER = 500e6;

/**
 * Reads files into segments, and accounts for every record.
 *
 * @param known Files that the dataset to be added to holds.
 * @throws {ImportError} when no file can be read.
 */
export async function readDrop(
  files: readonly SourceFile[],
  options: ImportOptions,
  packer: Packer,
  known: readonly FileEntry[] = [],
): Promise<Reading> {
  const {
    base,
    signal,
    settings = base?.summary.settings ?? {},
    bytesPerJoiner = BYTES_PER_JOINER,
  } = options;
  let progress = {
    bytes: 0,
    files: 0,
    totalFiles: files.length,
    totalBytes: files.reduce((sum, { size }) => sum + size, 0),
  };
  const report = (done?: Progress) => options.onProgress?.((progress = { ...progress, ...done }));
  const rules = [...(options.byColumns ?? []), ...(base ? inheritedSettings(base.summary) : [])];
  const inputs = await withSettingsOfLikeFiles(files.map(asInputFile), rules, {
    signal,
    onProgress: () => report(),
  });
  const events = readFiles(inputs, {
    settings,
    signal,
    known: known.flatMap(({ fingerprint }) => fingerprint ?? []),
    knownNames: known.flatMap(({ name, isSnapshot }) => (isSnapshot ? name : [])),
    mostFiles: options.mostFiles,
    onProgress: report,
  });

  const drop = new Drop(inputs, base && known);
  let reporters = options.reporters ? await openReporters(options.reporters) : null;
  let segments: NewSegment[] = [];
  let [rejectsWanted, isDone] = [REJECTS_KEPT, false];
  while (!isDone) {
    const earlier =
      segments.findLast(({ summary }) => summary.snapshots)?.summary.snapshots ??
      base?.summary.snapshots;
    const joiner = new FileJoiner({ settings, reporters, earlier, rejectsWanted });
    const some = untilFull(
      events,
      (bytes) => bytes >= bytesPerJoiner && joiner.hasSnapshots,
      () => (isDone = true),
    );
    for await (const event of packInOrder(some, packer, {
      number: ++joinersMade,
      rejectsWanted: () => joiner.rejectsWanted,
    })) {
      signal?.throwIfAborted();
      if (event.kind === 'batch') joiner.addBatch(event.batch);
      else drop.closeFile(joiner, event.report);
    }
    // eslint-disable-next-line @typescript-eslint/no-unnecessary-condition -- `untilFull` sets it.
    if (isDone) drop.finish(joiner, options.unreadable ?? []);

    const finished = joiner.finish();
    reporters = finished.reporters ?? reporters;
    rejectsWanted = joiner.rejectsWanted;
    const added: NewSegment[] = [];
    for (const content of finished.contents) {
      added.push({ ...(await storeContent(content, options)), origins: content.origins });
      report();
    }
    segments = await withSegments(segments, added, {
      ...options,
      names: reporters,
      onProgress: () => report(),
    });
  }
  return {
    data: { segments, reporters: writeReporters(reporters) },
    repeated: foldLogs(drop.repeated),
    unrecognised: drop.unrecognised,
  };
}

/** A packer may serve one reading after another. */
let joinersMade = 0;

async function withSegments(
  held: NewSegment[],
  added: NewSegment[],
  options: MergeOptions,
): Promise<NewSegment[]> {
  if (held.length === 0) return added;
  const open = (segments: NewSegment[]) => sourceOf({ segments, reporters: new Blob([]) });
  const { segments } = await mergeSegments(open(held), open(added), options);
  const days = new Set(segments.map(({ day }) => day));
  return inOrder([...held.filter(({ day }) => !days.has(day)), ...segments]);
}

/** The events up to the end of the file that fills a joiner. The rest stay for the next. */
async function* untilFull(
  events: AsyncGenerator<ReadEvent>,
  isFull: (bytes: number) => boolean,
  onEnd: () => void,
): AsyncGenerator<ReadEvent> {
  for (let bytes = 0; ;) {
    const next = await events.next();
    if (next.done) break;
    if (next.value.kind === 'batch') bytes += next.value.batch.bytes.length;
    yield next.value;
    if (next.value.kind === 'file' && isFull(bytes)) return;
  }
  onEnd();
}

const isDuplicate = ({ notices }: ReadFile['report']) =>
  notices.some(({ code }) => code === 'duplicate');

/** What has to be remembered of all the files, from one joiner to the next. */
class Drop {
  readonly repeated: Log[] = [];
  unrecognised: UnrecognisedFile | undefined;
  readonly #failed: FailedFile[] = [];
  /** Many different snapshots share one name. They are read in the order in which they were given. */
  readonly #sizes: Map<string, number[]>;
  /** The names of the dataset's files that gave it nothing. It is absent for a new dataset. */
  readonly #useless: Set<string> | undefined;
  #files = 0;
  #hasReadAny = false;

  constructor(inputs: readonly InputFile[], known: readonly FileEntry[] | undefined) {
    this.#sizes = new Map(inputs.map(({ name }) => [name, []]));
    for (const { name, size } of inputs.toReversed()) this.#sizes.get(name)!.push(size);
    this.#useless =
      known && new Set(known.filter(({ fingerprint }) => !fingerprint).map(({ name }) => name));
  }

  closeFile(joiner: FileJoiner, report: FileReport): void {
    const { name, preview, failure, skipped } = report;
    const { kinds } = joiner.closeFile(
      report,
      this.#sizes.get(name)?.pop(),
      (file) => !this.#isRepeated(file),
    );
    this.#files++;
    this.#hasReadAny ||= kinds.size > 0 || !(failure ?? skipped) || isDuplicate(report);
    this.unrecognised ??= preview && { name, ...preview };
    if (failure) this.#failed.push({ name, ...failure });
  }

  finish(joiner: FileJoiner, unreadable: readonly FailedFile[]): void {
    const areAllSkipped = this.#files > 0 && this.#failed.length === 0;
    if (!this.#hasReadAny && !areAllSkipped) throw nothingReadable(this.#failed, this.unrecognised);
    for (const { name, ...failure } of unreadable)
      this.closeFile(joiner, {
        name,
        source: name,
        failure,
        notices: [],
        skipped: false,
        sectionTimes: [],
      });
  }

  /** A file that adds nothing to a dataset is not listed by it a second time. */
  #isRepeated(file: ReadFile): boolean {
    const { name, failure, skipped } = file.report;
    if (!this.#useless || file.isSnapshot || file.kinds.size > 0 || !(failure ?? skipped))
      return false;
    if (!isDuplicate(file.report) && !this.#useless.has(name)) return false;
    this.repeated.push(logOfFile(file, noShare(), { isFirst: true, isShared: false }));
    return true;
  }
}
