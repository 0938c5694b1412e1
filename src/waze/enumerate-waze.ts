import { Collection } from '../collection/index.ts';
import {
  alertObjects,
  BatchDecoder,
  completeReport,
  FeedError,
  readFiles,
  type Alert,
  type BatchSummary,
  type BrokenRecord,
  type Failure,
  type ImportSettings,
  type InputFile,
  type Notice,
} from '../feeds/index.ts';
import { createNotice } from '../feeds/notices.ts';
import { checkSettings } from './check-settings.ts';

/** The content of a file. A string is the text itself, not a path. */
export type WazeSource = Blob | ArrayBuffer | ArrayBufferView | string;

export interface EnumerateOptions extends Omit<ImportSettings, 'snapshotColumn'> {
  /** Hears of whatever was guessed, changed or left out. */
  onNotice?: (notice: Notice) => void;
  /** Hears of each record that could not be parsed. */
  onBrokenRecord?: (record: BrokenRecord) => void;
  /** Accepts a file that cannot be read whole: hears why, and the whole records are returned. */
  onFailure?: (failure: Failure) => void;
}

/**
 * Reads the alerts of a file in any of the known shapes, noise and repeats included. It rejects,
 * naming the cause, when the file cannot be read whole.
 *
 * @example
 * const alerts = await enumerateWaze(await readFile('alerts.json'));
 */
export async function enumerateWaze(
  source: WazeSource,
  options: EnumerateOptions = {},
): Promise<Collection<Alert>> {
  const { onNotice, onBrokenRecord, onFailure, ...settings } = options;
  checkSettings(settings);
  const decoder = new BatchDecoder();
  const batches: Alert[][] = [];
  const summaries: BatchSummary[] = [];
  for await (const event of readFiles([asFile(source)], { settings })) {
    if (event.kind === 'batch') {
      const { batch } = event;
      if (batch.isJams || batch.isCopy) {
        summaries.push(jamsSkipped(batch.isCopy ? 0 : batch.ends.length));
        continue;
      }
      const decoded = (await decoder.prepare(batch.format))(batch);
      batches.push(alertObjects(decoded));
      summaries.push(
        { ...decoded.summary, jamDialect: undefined },
        jamsSkipped(decoded.jams.records.length),
      );
      for (const record of decoded.alerts.broken) onBrokenRecord?.(record);
    } else {
      const { notices, failure } = completeReport(event.report, summaries.splice(0));
      for (const notice of notices) onNotice?.(notice);
      if (!failure) continue;
      if (!onFailure)
        throw refusal(
          failure,
          batches.some((alerts) => alerts.length > 0),
        );
      onFailure(failure);
    }
  }
  return new Collection(batches.flat());
}

function jamsSkipped(count: number): BatchSummary {
  return { notices: count > 0 ? [createNotice('jams-skipped', count)] : [] };
}

function refusal({ code, message }: Failure, hasAlerts: boolean): FeedError {
  const advice = hasAlerts ? ' To get the alerts that were read, pass the onFailure option.' : '';
  return new FeedError(code, message + advice);
}

function asFile(source: WazeSource): InputFile {
  const content = asBlob(source);
  return { name: 'alerts', size: content.size, content };
}

function asBlob(source: unknown): Blob {
  if (source instanceof Blob) return source;
  if (typeof source === 'string' || source instanceof ArrayBuffer || ArrayBuffer.isView(source)) {
    return new Blob([source as ArrayBuffer]);
  }
  throw new TypeError(
    'enumerateWaze takes a File, a Blob, bytes or text. For records that are already parsed, use collect(records).',
  );
}
