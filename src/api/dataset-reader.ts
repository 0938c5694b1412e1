import type { Source } from '../analysis/engine/stored/segment.ts';
import type { Ask } from '../analysis/queries/open-dataset.ts';
import type { Call } from './client.ts';
import { unpackContainer } from './contract/container.ts';
import { routes } from './contract/index.ts';
import { unpackAnswer } from './contract/questions.ts';
import type { DatasetContents } from './contract/segments.ts';
import type { ApiKind } from './session.ts';

type PartName = Parameters<Source['read']>[1];

/** Each request to the API in the page costs a transaction, so it takes many parts at once. */
const PARTS_AT_ONCE_IN_PAGE = 40;
const PROGRESS_INTERVAL = 500;

/** Fetches what a dataset holds. A segment never changes, so each is fetched once. */
export class DatasetReader {
  readonly #call: Call;
  readonly #partsAtOnce: number;
  readonly #parts = new Map<string, Map<PartName, Promise<Blob>>>();
  #reporters: { key: string; names: Blob } | undefined;

  constructor(call: Call, kind: ApiKind) {
    this.#call = call;
    this.#partsAtOnce = kind === 'demo' ? PARTS_AT_ONCE_IN_PAGE : 1;
  }

  /** Lets go of the segments that the dataset no longer has. */
  sourceOf(dataset: DatasetContents, reporters: Blob | null): Source {
    const { segments } = dataset;
    for (const id of this.#parts.keys())
      if (!segments.some((segment) => segment.id === id)) this.#parts.delete(id);
    return {
      segments,
      reporters,
      read: (id, part) => this.#parts.get(id)?.get(part) ?? this.#fetch(dataset, id, part),
    };
  }

  async reportersOf(
    { id, basis, reporterCount }: DatasetContents,
    signal?: AbortSignal,
  ): Promise<Blob> {
    const key = `${basis} ${reporterCount}`;
    if (this.#reporters?.key !== key)
      this.#reporters = { key, names: await this.#call(routes.getReporterNames, { id }, signal) };
    return this.#reporters.names;
  }

  /** Puts questions to the server, which has the dataset's areas already. */
  askerOf({ id }: DatasetContents): Ask {
    return async (name, question, { signal, onProgress }) => {
      if (name === 'setAreaSets') return undefined as never;
      const ticket = Math.random().toString(36).slice(2);
      const showProgress = () =>
        this.#call(routes.getQuestionProgress, { ticket }, signal).then(
          (days) => days && onProgress?.(days.done, days.total),
          () => undefined,
        );
      const timer = setInterval(() => void showProgress(), PROGRESS_INTERVAL);
      try {
        return (await unpackAnswer(
          await this.#call(routes.askDataset, { id, name, question, ticket }, signal),
        )) as never;
      } finally {
        clearInterval(timer);
      }
    };
  }

  #fetch({ id, segments }: DatasetContents, first: string, part: PartName): Promise<Blob> {
    const following = segments
      .slice(segments.findIndex((segment) => segment.id === first) + 1)
      .filter(
        (segment) =>
          !this.#parts.get(segment.id)?.has(part) &&
          (part === 'jams' ? segment.jams > 0 : part === 'columns'),
      );
    const ids = [first, ...following.slice(0, this.#partsAtOnce - 1).map((segment) => segment.id)];
    const segmentIds = ids.join();
    const reply =
      part === 'rejected' || part === 'summary'
        ? this.#call(routes.getWithheldParts, { id, segmentIds, part })
        : this.#call(routes.getSegmentParts, { id, segmentIds, part });
    const all = reply.then(unpackContainer) as Promise<Blob[]>;
    const [own] = ids.map((each, at) => {
      const blob = all.then((blobs) => blobs[at] as Blob);
      const held = this.#parts.get(each) ?? new Map<PartName, Promise<Blob>>();
      this.#parts.set(each, held.set(part, blob));
      // Whoever asks next tries again.
      blob.catch(() => held.delete(part));
      return blob;
    });
    return own as Promise<Blob>;
  }
}
