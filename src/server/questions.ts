import { Worker } from 'node:worker_threads';
import { check } from '../access/index.ts';
import type { Asking } from '../analysis/queries/open-dataset.ts';
import type { QueryName } from '../analysis/queries/queries.ts';
import { questionRoutes, QUESTIONS } from '../api/contract/index.ts';
import { findContents } from '../backend/data/contents.ts';
import { findKeptParts, keptReporters } from '../backend/data/open-contents.ts';
import { areasOf } from '../backend/library/store-areas.ts';
import { enforce, found, invalid, ProblemError } from '../backend/problems.ts';
import type { Handlers } from '../backend/requests/handler.ts';
import type { DatasetFiles, Order, Reply } from './questions.worker.ts';
import { Dataset } from '../backend/models/index.ts';

/** From the package's root, so that it is found from the source too. */
const WORKER = new URL('../../lib/server/questions.worker.js', import.meta.url);

/** A thread gives its memory back when nobody has asked it anything for this long. */
const IDLE_MILLIS = 10 * 60_000;
/** Datasets that are open at once may together have this many alerts. The last to be opened always stays. */
const MOST_ALERTS = 8_000_000;
const MOST_THREADS = 4;

const EXPORTS: QueryName[] = ['exportPiece', 'exportRejected', 'exportRoads'];

/** One dataset, open in a thread of its own. */
class Thread {
  readonly alerts: number;
  /** What it has been told last of the dataset, and of its areas. */
  readonly versions = { data: '', areas: '' };
  readonly #worker = new Worker(WORKER);
  readonly #waiting = new Map<
    number,
    { settle: (reply: Reply) => void; onProgress: Asking['onProgress'] }
  >();
  readonly #timer: NodeJS.Timeout;
  #asked = 0;

  constructor(alerts: number, onEnd: () => void) {
    this.alerts = alerts;
    this.#timer = setTimeout(
      () => void (this.isIdle ? this.close() : this.#timer.refresh()),
      IDLE_MILLIS,
    ).unref();
    this.#worker.on('message', (reply: Reply) => {
      const waiting = this.#waiting.get(reply.id);
      if ('done' in reply) waiting?.onProgress?.(reply.done, reply.total);
      else waiting?.settle(reply);
    });
    this.#worker.on('error', console.error).on('exit', () => {
      onEnd();
      for (const [id, { settle }] of this.#waiting)
        settle({ id, error: 'The server stopped working on this. Try again.' });
    });
  }

  get isIdle(): boolean {
    return this.#waiting.size === 0;
  }

  tell(order: Order): void {
    this.#worker.postMessage(order);
  }

  async ask(name: QueryName, question: unknown, { signal, onProgress }: Asking): Promise<Blob> {
    signal.throwIfAborted();
    const id = ++this.#asked;
    const cancel = () => this.tell({ cancel: id });
    signal.addEventListener('abort', cancel);
    const reply = await new Promise<Reply>((settle) => {
      this.#waiting.set(id, { settle, onProgress });
      this.tell({ id, name, question });
    });
    this.#waiting.delete(id);
    this.#timer.refresh();
    signal.removeEventListener('abort', cancel);
    if ('answer' in reply) return new Blob([reply.answer]);
    throw new ProblemError('invalid', 'error' in reply ? reply.error : '');
  }

  async close(): Promise<void> {
    clearTimeout(this.#timer);
    await this.#worker.terminate();
  }
}

/** Answers questions about datasets away from the main thread, so that nobody has to download them. */
export class QuestionThreads {
  readonly #threads = new Map<string, Thread>();
  readonly #progress = new Map<string, { done: number; total: number }>();
  readonly #pathOf: (name: string) => string;

  constructor(pathOf: (name: string) => string) {
    this.#pathOf = pathOf;
  }

  readonly handlers: Handlers<typeof questionRoutes> = {
    askDataset: {
      inStages: async ({ id, name, question, ticket }, { transact, request }) => {
        const asked = QUESTIONS[name].safeParse(question);
        if (!asked.success) throw invalid('question', 'The question cannot be understood');
        const { thread, key } = await transact(async (caller) => {
          if (EXPORTS.includes(name)) enforce(check(caller, 'datasets.export'));
          const withNames = check(caller, 'reporters.view').state === 'allowed';
          return {
            thread: await this.#threadFor(found(await Dataset.find(id), 'dataset'), withNames),
            key: `${caller.id} ${ticket}`,
          };
        });
        const onProgress = (done: number, total: number) =>
          this.#progress.set(key, { done, total });
        return thread
          .ask(name, asked.data, { signal: request.signal, onProgress })
          .finally(() => this.#progress.delete(key));
      },
    },
    getQuestionProgress: ({ ticket }, caller) =>
      Promise.resolve(this.#progress.get(`${caller.id} ${ticket}`) ?? null),
  };

  async close(): Promise<void> {
    await Promise.all(Array.from(this.#threads.values(), (thread) => thread.close()));
  }

  /** Those who may not see reporters' names share a thread that never has them. */
  async #threadFor(dataset: Dataset, withNames: boolean): Promise<Thread> {
    const key = `${dataset.id} ${withNames}`;
    const thread: Thread =
      this.#threads.get(key) ??
      new Thread(
        dataset.alertCount,
        () => this.#threads.get(key) === thread && this.#threads.delete(key),
      );
    this.#threads.delete(key);
    this.#makeRoom(dataset.alertCount);
    this.#threads.set(key, thread);

    if (thread.versions.data !== dataset.revision) {
      thread.tell({ open: await this.#filesOf(dataset, withNames) });
      thread.versions.data = dataset.revision;
    }
    const sets = [...(await dataset.areaSets().get())];
    const areas = sets.map(({ id, version }) => `${id}.${version}`).join();
    if (thread.versions.areas !== areas) {
      thread.tell({
        areaSets: await Promise.all(
          sets.map(async (set) => ({ id: set.id, name: set.name, areas: await areasOf(set) })),
        ),
      });
      thread.versions.areas = areas;
    }
    return thread;
  }

  /** Closes the threads that were used longest ago. */
  #makeRoom(alerts: number): void {
    for (const [key, thread] of this.#threads) {
      const held = [...this.#threads.values()].reduce((sum, each) => sum + each.alerts, alerts);
      if (!thread.isIdle || (held <= MOST_ALERTS && this.#threads.size < MOST_THREADS)) continue;
      this.#threads.delete(key);
      void thread.close();
    }
  }

  async #filesOf(dataset: Dataset, withNames: boolean): Promise<DatasetFiles> {
    const contents = await findContents(dataset);
    const pathOf = (part: Blob | string) => this.#pathOf(part as string);
    const paths = Array.from(
      await findKeptParts(contents),
      ([id, parts]) =>
        [
          id,
          Object.fromEntries(Object.entries(parts).map(([name, part]) => [name, pathOf(part)])),
        ] as const,
    );
    return {
      segments: contents.segments.map(({ id, day, isWhole, alerts, jams }) => ({
        id,
        day,
        isWhole,
        alerts,
        jams,
      })),
      reporters: withNames ? keptReporters(contents).map(pathOf) : null,
      paths: new Map(paths),
    };
  }
}
