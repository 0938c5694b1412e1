import type { Source } from './bytes/source.ts';
import { toUtf8 } from './bytes/to-utf8.ts';
import { Input } from './containers/input.ts';
import { refuseBinary } from './signatures.ts';
import { unpack } from './containers/unpack.ts';
import { namingOf } from './fields/names.ts';
import { cutBatches } from './formats/cut-batches.ts';
import { loadFormat } from './formats/detect.ts';
import { readRawBatch } from './formats/format.ts';
import { sortRecords } from './records/sort-records.ts';
import { survey, surveyDateOrder } from './records/survey.ts';
import type { DateOrder, Dialect, ImportSettings } from './settings.ts';
import type { InputFile, ReadOptions } from './types.ts';

/** Files whose fields have the same names are taken to come from one tool. */
const originOf = (dialect: Dialect) => JSON.stringify(dialect.mapping);

/** A file's dialect, once a date settles its order of day and month. That may be the very last. */
async function settledDialect(
  source: Source,
  settings: ImportSettings,
): Promise<Dialect | undefined> {
  let dialect: Dialect | undefined;
  try {
    refuseBinary(await source.head());
    for await (const { batch } of cutBatches(toUtf8(source.chunks(), settings), settings)) {
      if (batch.isJams) continue;
      const raw = sortRecords(batch, readRawBatch(batch, await loadFormat(batch.format)));
      dialect ??= survey(batch, raw).dialect;
      if (!dialect?.dateOrder) return undefined;
      const { dateOrder, dateOrderGuessed } = surveyDateOrder(
        batch,
        raw,
        namingOf(dialect, settings.mapping),
      );
      if (dateOrder && !dateOrderGuessed) return { ...dialect, dateOrder, dateOrderGuessed };
    }
  } catch {
    // The reading proper will meet the same fault, and report it after the records before it.
  }
  return undefined;
}

async function* settledDialects(
  files: readonly InputFile[],
  { settings = {}, signal }: ReadOptions,
  onRead: () => void,
) {
  for (const file of files) {
    const input = Object.assign(new Input(file, signal), { onProgress: onRead });
    for await (const leaf of unpack(input, () => undefined)) {
      // A file with settings of its own says nothing about the others.
      const isAlike = 'source' in leaf && !file.settings?.has(leaf.name);
      const dialect = isAlike && (await settledDialect(leaf.source, settings));
      if (dialect) yield dialect;
    }
  }
}

/** Settles day and month by reading ahead, only when asked and only as far as is needed. */
export class DateOrders {
  readonly #unread: AsyncGenerator<Dialect, void>;
  readonly #byOrigin = new Map<string, DateOrder | undefined>();

  /** @param onRead Hears that reading ahead goes on, which can take long. */
  constructor(files: readonly InputFile[], options: ReadOptions, onRead: () => void) {
    this.#unread = settledDialects(files, options, onRead);
  }

  /** Replaces a guess by what the file's own dates show, or else those of like files in the drop. */
  async settle(source: Source, guessed: Dialect, settings: ImportSettings): Promise<Dialect> {
    const own = await settledDialect(source, settings);
    const dateOrder = own?.dateOrder ?? (await this.#orderOf(originOf(guessed)));
    return dateOrder ? { ...guessed, dateOrder, dateOrderGuessed: undefined } : guessed;
  }

  async #orderOf(origin: string): Promise<DateOrder | undefined> {
    while (!this.#byOrigin.has(origin)) {
      const { done, value } = await this.#unread.next();
      if (done) break;
      if (!this.#byOrigin.has(originOf(value)))
        this.#byOrigin.set(originOf(value), value.dateOrder);
    }
    return this.#byOrigin.get(origin);
  }
}
