import type { BrokenRecord, DecodedBatch } from '../../feeds/index.ts';
import { lackingFields } from '../../waze/clean-noise.ts';

export interface BatchRejects {
  /** The first ones, in the file's order. */
  records: readonly BrokenRecord[];
  countByReason: ReadonlyMap<string, number>;
}

/** A record may have 8 MB, and ten thousand of those would exhaust the memory. */
const LONGEST_TEXT = 10_000;

/** The broken records, and the alerts at the places in `noise`, each with its reason. */
export function listRejects(batch: DecodedBatch, noise: number[], wanted: number): BatchRejects {
  const rejects = batch.broken.map(({ text, ...rest }) => ({ ...rest, text: () => text }));
  for (const index of noise) {
    const fields = lackingFields(batch.alerts[index]!, batch.summary.dialect?.required);
    const reason = `No ${listInWords(fields)}`;
    rejects.push({ position: batch.positionOf(index), reason, text: () => batch.textOf(index) });
  }
  rejects.sort((a, b) => a.position - b.position);

  const countByReason = new Map<string, number>();
  for (const { reason } of rejects) countByReason.set(reason, (countByReason.get(reason) ?? 0) + 1);
  const records = rejects
    .slice(0, wanted)
    .map(({ text, ...rest }) => ({ ...rest, text: shortened(text()) }));
  return { records, countByReason };
}

function listInWords(fields: string[]): string {
  return fields.length === 1
    ? fields[0]!
    : `${fields.slice(0, -1).join(', ')} or ${fields.at(-1)!}`;
}

function shortened(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
}
