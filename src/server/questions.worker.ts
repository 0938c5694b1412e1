import { openAsBlob } from 'node:fs';
import { parentPort } from 'node:worker_threads';
import type { AreaSet } from '../analysis/engine/areas.ts';
import type { SegmentInfo } from '../analysis/engine/stored/segment.ts';
import { StoredTableError } from '../analysis/engine/stored/stored-table.ts';
import { OpenDataset } from '../analysis/queries/open-dataset.ts';
import type { QueryName } from '../analysis/queries/queries.ts';
import { packAnswer } from '../api/contract/index.ts';
import { joinReporters } from '../backend/data/open-contents.ts';

/** A Blob that reads from a file cannot be posted, so a thread is told the paths. */
export interface DatasetFiles {
  segments: SegmentInfo[];
  reporters: string[] | null;
  paths: Map<string, Partial<Record<string, string>>>;
}

export type Order =
  | { open: DatasetFiles }
  | { areaSets: AreaSet[] }
  | { cancel: number }
  | { id: number; name: QueryName; question: unknown };

export type Reply = { id: number } & (
  { answer: ArrayBuffer } | { error: string } | { done: number; total: number }
);

const dataset = new OpenDataset();
const running = new Map<number, AbortController>();
let opening: Promise<void> = Promise.resolve();

const reply = (message: Reply) =>
  parentPort?.postMessage(message, 'answer' in message ? [message.answer] : []);

async function open({ segments, reporters, paths }: DatasetFiles): Promise<void> {
  const names =
    reporters &&
    (await joinReporters(await Promise.all(reporters.map((path) => openAsBlob(path)))));
  dataset.open({
    segments,
    reporters: names,
    read: (id, part) => openAsBlob(paths.get(id)?.[part] ?? ''),
  });
}

async function answer(id: number, name: QueryName, question: unknown): Promise<void> {
  const controller = new AbortController();
  running.set(id, controller);
  try {
    await opening;
    const onProgress = (done: number, total: number) => reply({ id, done, total });
    const found = await dataset.ask(name, question as never, {
      signal: controller.signal,
      onProgress,
    });
    reply({ id, answer: await packAnswer(found).arrayBuffer() });
  } catch (error) {
    // Other errors may name the server's files, so they go only to the log.
    const isFitToShow = error instanceof StoredTableError || error instanceof RangeError;
    if (!isFitToShow && !controller.signal.aborted) console.error(error);
    reply({
      id,
      error: isFitToShow
        ? error.message
        : 'The question could not be answered. The server’s log has the cause.',
    });
  } finally {
    running.delete(id);
  }
}

parentPort?.on('message', (order: Order) => {
  if ('open' in order)
    (opening = opening.catch(() => undefined).then(() => open(order.open))).catch(() => undefined);
  else if ('areaSets' in order) dataset.setAreaSets(order.areaSets);
  else if ('cancel' in order) running.get(order.cancel)?.abort();
  else void answer(order.id, order.name, order.question);
});
