import { NO_BYTES, utf8 } from '../bytes/bytes.ts';
import { peek, type Chunks } from '../bytes/source.ts';
import { cutOff, FeedError, overLimit } from '../failures.ts';
import { LIMITS } from '../limits.ts';
import { SAMPLED_RECORDS } from '../records/sample.ts';
import type { ImportSettings } from '../settings.ts';
import { withRoom } from '../typed-arrays.ts';
import type { Batch } from '../types.ts';
import { BatchBuilder } from './batch-builder.ts';
import { detectFormat, loadFormat } from './detect.ts';
import type { Cut } from './format.ts';
import { mayNeedRearranging, rearranged } from './json/rearrange.ts';

const OPENING_BYTES = 64 * 1024;
const BATCH_BYTES = 768 * 1024;
/** Large enough for most snapshots to be one batch, which the pool then surveys, not the reader. */
const FIRST_BATCH_BYTES = 2 * 1024 * 1024;

/** A record, and room for a cutter to look beyond it. */
const LONGEST_REST = LIMITS.recordBytes + BATCH_BYTES;

/** Feeds a cutter, and pauses after each chunk for the records to be taken from its builder. */
export async function* feed(cut: Cut, builder: BatchBuilder, chunks: Chunks): AsyncGenerator<void> {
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
      builder.copyRun();
      yield;
    }
  } finally {
    await chunks.return();
  }
  cut(rest, 'end');
}

/** Cuts UTF-8 text into batches. When it fails, the whole records before the fault come first. */
export async function* cutBatches(
  text: Chunks,
  settings: ImportSettings,
): AsyncGenerator<{ batch: Batch; last: boolean }> {
  const { head, chunks } = await peek(text);
  const opening = utf8(head, 0, OPENING_BYTES);
  const format = detectFormat(opening);
  const { separator, createCutter } = await loadFormat(format);
  const builder = new BatchBuilder(separator);
  const isOdd = format === 'json' && mayNeedRearranging(opening, head.subarray(0, OPENING_BYTES));
  const cut = await createCutter(builder, opening, settings);
  const steps = feed(cut, builder, isOdd ? rearranged(chunks) : chunks);

  let first = true;
  const take = (last: boolean) => {
    first = false;
    return { batch: { ...builder.take(), format, settings }, last };
  };
  const isFull = () =>
    first
      ? builder.size >=
        (builder.count < SAMPLED_RECORDS ? 2 * LIMITS.recordBytes : FIRST_BATCH_BYTES)
      : builder.size >= BATCH_BYTES;

  try {
    while (!(await steps.next()).done) if (isFull()) yield take(false);
  } catch (error) {
    const { lastPosition } = builder;
    if (builder.count > 0) yield take(true);
    const isCutOff = error instanceof FeedError && error.code === 'cut-off';
    throw isCutOff ? cutOff(lastPosition, format === 'csv' ? 'row' : 'record') : error;
  } finally {
    await steps.return(undefined);
  }
  // A header with no rows under it still has its columns judged.
  if (builder.count > 0 || builder.header) yield take(true);
}
