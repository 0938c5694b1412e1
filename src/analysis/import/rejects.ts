import type { Decoded } from '../../feeds/decode-batch.ts';
import type { FieldTable } from '../../feeds/fields/field.ts';
import type { BrokenRecord } from '../../feeds/index.ts';

export interface BatchRejects {
  /** The first ones, in the file's order. */
  records: readonly BrokenRecord[];
  countByReason: ReadonlyMap<string, number>;
}

/** A record may have 8 MB, and ten thousand of those would exhaust the memory. */
const LONGEST_TEXT = 10_000;

/** The broken records and those that the pipeline refused. All are counted, and `wanted` are listed. */
export function listRejects(
  batch: Omit<Decoded<FieldTable>, 'records'>,
  refused: { index: number; reason: string }[],
  wanted: number,
): BatchRejects {
  const rejects = [
    ...batch.broken,
    ...refused.map(({ index, reason }) => ({ position: batch.positionOf(index), reason, index })),
  ].sort((a, b) => a.position - b.position);

  const countByReason = new Map<string, number>();
  for (const { reason } of rejects) countByReason.set(reason, (countByReason.get(reason) ?? 0) + 1);
  const records = rejects.slice(0, wanted).map(({ position, reason, ...rest }) => {
    const text = 'text' in rest ? rest.text : batch.textOf(rest.index);
    return {
      position,
      reason,
      text: text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text,
    };
  });
  return { records, countByReason };
}
