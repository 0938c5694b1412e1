import {
  alertObjects,
  BatchDecoder,
  completeReport,
  mergeNotices,
  readFiles,
  type Alert,
  type BatchSummary,
  type BrokenRecord,
  type FileReport,
  type ImportSettings,
  type InputFile,
  type ReadOptions,
} from '../../src/feeds/index.ts';

export type Content = string | Uint8Array;

export const bytesOf = (content: Content) =>
  typeof content === 'string' ? new TextEncoder().encode(content) : content;

export function file(name: string, content: Content): InputFile {
  const bytes = bytesOf(content);
  return { name, size: bytes.length, content: (start, end) => bytes.subarray(start, end) };
}

/** Runs both stages, cloning each batch between them as a worker would. */
export async function readAll(files: InputFile[], options?: ReadOptions, onJams?) {
  const alerts: Alert[] = [];
  const positions: number[] = [];
  const broken: BrokenRecord[] = [];
  const reports: FileReport[] = [];
  const summaries: BatchSummary[] = [];
  const decoder = new BatchDecoder();
  let batches = 0;
  let jams = 0;
  for await (const event of readFiles(files, options)) {
    if (event.kind === 'file') {
      reports.push(completeReport(event.report, summaries.splice(0)));
      continue;
    }
    batches++;
    const batch = structuredClone(event.batch, { transfer: [event.batch.bytes.buffer] });
    const decoded = (await decoder.prepare(batch.format))(batch);
    alertObjects(decoded).forEach((alert, index) => {
      alerts.push(alert);
      positions.push(decoded.alerts.positionOf(index));
    });
    for (const record of decoded.alerts.broken) broken.push(record);
    jams += decoded.jams.records.length;
    onJams?.(decoded.jams.records);
    summaries.push(decoded.summary);
  }
  const notices = mergeNotices(reports.flatMap((report) => report.notices));
  return {
    alerts,
    positions,
    broken,
    reports,
    notices,
    batches,
    jams,
    codes: notices.map(({ code }) => code),
  };
}

/** Reads one file. */
export async function read(content: Content, settings?: ImportSettings) {
  const result = await readAll([file('alerts', content)], { settings });
  const { failure, dialect, preview } = result.reports[0]!;
  return { ...result, failure, dialect, preview };
}

export const alertsIn = async (content: Content, settings?: ImportSettings) =>
  (await read(content, settings)).alerts;

/** The jams of one file as objects, in which a line is the list of its pieces' ends. */
export async function readJams(content: Content, settings?: ImportSettings) {
  const jams: Record<string, unknown>[] = [];
  const result = await readAll([file('jams', content)], { settings }, ({ length, ...fields }) => {
    const columns = Object.entries(fields).filter(([, column]) => column);
    for (let at = 0; at < length; at++) {
      const pairs = columns.map(([name, { codes, values }]) => [name, values[codes[at]]]);
      jams.push(Object.fromEntries(pairs));
    }
  });
  return { ...result, jams };
}

export const lines = (records: unknown[]) => records.map((each) => JSON.stringify(each)).join('\n');
