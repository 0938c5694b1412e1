import { NO_BYTES, utf8 } from '../bytes/bytes.ts';
import { peek, type Chunks } from '../bytes/source.ts';
import { unsupported } from '../signatures.ts';
import { cutOff, FeedError, overLimit } from '../failures.ts';
import { LIMITS } from '../limits.ts';
import { SAMPLED_RECORDS } from '../records/survey.ts';
import type { FormatName, ImportSettings } from '../settings.ts';
import { withRoom } from '../../arrays/typed-arrays.ts';
import type { Batch } from '../types.ts';
import { CutFile, type BatchBuilder } from './batch-builder.ts';
import { singleQuotedBy, withDoubleQuotes } from './csv/single-quotes.ts';
import { detectFormat, loadFormat } from './detect.ts';
import type { Cut } from './format.ts';
import { mayNeedRearranging, rearranged } from './json/rearrange.ts';
import { hasSnapshotsInCells, snapshotsAsLines } from './snapshot-cells.ts';

const OPENING_BYTES = 64 * 1024;
const BATCH_BYTES = 768 * 1024;
/** Large enough for most snapshots to be one batch, which the pool then surveys, not the reader. */
const FIRST_BATCH_BYTES = 2 * 1024 * 1024;

/** A record, and room for a cutter to look beyond it. */
const LONGEST_REST = LIMITS.recordBytes + BATCH_BYTES;

/** Feeds a cutter, and pauses after each chunk for the records to be taken from its file. */
export async function* feed(cut: Cut, file: CutFile, chunks: Chunks): AsyncGenerator<void> {
  // Each chunk takes the place of the last, as new memory for each would cost more than the cutting.
  let buffer = NO_BYTES;
  let rest = NO_BYTES;
  try {
    for (;;) {
      const next = await chunks.next().catch((error: unknown) => {
        cut(rest, 'break');
        throw error;
      });
      if (next.done) break;
      let bytes = next.value;
      if (rest.length > 0) {
        buffer = withRoom(buffer, rest.length + bytes.length);
        buffer.set(rest);
        buffer.set(bytes, rest.length);
        bytes = buffer.subarray(0, rest.length + bytes.length);
      }
      rest = bytes.subarray(cut(bytes, 'more'));
      // The chunk itself will be overwritten.
      if (bytes === next.value) rest = rest.slice();
      if (rest.length > LONGEST_REST) throw overLimit('record-too-large');
      file.records.copyRun();
      file.jams.copyRun();
      yield;
    }
  } finally {
    await chunks.return();
  }
  cut(rest, 'end');
}

type Batches = AsyncGenerator<{ batch: Batch; last: boolean }>;
type OnEnd = (file: CutFile, format: FormatName) => void;

/**
 * Cuts UTF-8 text into batches. When it fails, the whole records before the fault come first.
 *
 * @param onEnd Hears what else was found, however the file ends.
 */
export async function* cutBatches(text: Chunks, settings: ImportSettings, onEnd?: OnEnd): Batches {
  let opened = await open(text);
  const { format, opening } = opened;
  const quotedBy = format === 'csv' ? singleQuotedBy(opening) : undefined;
  if (hasSnapshotsInCells(format, opening)) {
    opened = await open(snapshotsAsLines(cutOpened(opened, settings), await loadFormat(format)));
  } else if (quotedBy) {
    opened = await open(withDoubleQuotes(opened.chunks, quotedBy));
  }
  yield* cutOpened(opened, settings, (file) => onEnd?.(file, format));
}

async function open(text: Chunks) {
  const { head, chunks } = await peek(text);
  const opening = utf8(head, 0, OPENING_BYTES);
  const format = detectFormat(opening);
  if (format === 'csv' && head.length >= OPENING_BYTES && !/[\r\n]/.test(opening.trimStart())) {
    throw unsupported('text whose first line is over 64 KB', 'A table’s header must be shorter.');
  }
  return { head, chunks, opening, format };
}

async function* cutOpened(
  { head, chunks, opening, format }: Awaited<ReturnType<typeof open>>,
  settings: ImportSettings,
  onEnd?: (file: CutFile) => void,
): Batches {
  const { separator, createCutter } = await loadFormat(format);
  const file = new CutFile(separator);
  const { records, jams } = file;
  const isOdd = format === 'json' && mayNeedRearranging(opening, head.subarray(0, OPENING_BYTES));
  const cut = await createCutter(file, opening, settings);
  const steps = feed(cut, file, isOdd ? rearranged(chunks) : chunks);

  let isFirst = true;
  const take = (builder: BatchBuilder, last: boolean) => {
    const isJams = builder === jams;
    isFirst &&= isJams;
    return { batch: { ...builder.take(), format, isJams, settings }, last };
  };
  const takeEndedTables = () =>
    file.endedTables.splice(0).map((ended) => {
      isFirst = true;
      return { batch: { ...ended, format, isJams: false, settings }, last: true };
    });
  const fullSize = () => {
    if (!isFirst) return BATCH_BYTES;
    return records.count < SAMPLED_RECORDS ? 2 * LIMITS.recordBytes : FIRST_BATCH_BYTES;
  };

  try {
    while (!(await steps.next()).done) {
      yield* takeEndedTables();
      if (records.size >= fullSize()) yield take(records, false);
      if (jams.size >= BATCH_BYTES) yield take(jams, false);
    }
  } catch (error) {
    const { lastPosition } = records;
    yield* takeEndedTables();
    for (const builder of [records, jams]) if (builder.count > 0) yield take(builder, true);
    const isCutOff = error instanceof FeedError && error.code === 'cut-off';
    throw isCutOff ? cutOff(lastPosition, format === 'csv' ? 'row' : 'record') : error;
  } finally {
    await steps.return(undefined);
    onEnd?.(file);
  }
  yield* takeEndedTables();
  // A header with no rows under it still has its columns judged.
  for (const builder of [records, jams])
    if (builder.count > 0 || builder.header) yield take(builder, true);
}
