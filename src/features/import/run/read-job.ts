import { readAllEntries, resultsOf, type Log } from '../../../analysis/dataset/file-list.ts';
import { ImportError, nothingReadable } from '../../../analysis/import/import-error.ts';
import type { ImportResult } from '../../../analysis/import/import-files.ts';
import { asInputFile, type InputFile } from '../../../analysis/import/options.ts';
import { formatCount } from '../../../ui/format.ts';
import { importInWorkers, type Watch } from '../../../workers/import-in-workers.ts';
import { lostOriginals } from '../files/originals.ts';
import {
  total,
  type Change,
  type FileToMap,
  type Job,
  type MappingQuestion,
  type OriginalsQuestion,
  type Reread,
} from './job.ts';

type Reading = { kind: 'read'; result: ImportResult } | MappingQuestion | OriginalsQuestion;

const UNRECOGNISED = 'The fields of this file were not recognised.';
const NO_LENGTHS = 'The length of the jams was not found in this file.';
const INCOMPLETE = 'Not every required field was found in this file.';

/** Reads a job's files. What is not fit to save comes back as a question for the person. */
export async function readJob(job: Job, watch: Watch, earlier?: ImportResult): Promise<Reading> {
  if (job.files.length === 0) throw nothingReadable(job.unreadable);
  try {
    const toMap = job.files.filter(({ name }) => name === job.sourceToMap);
    if (toMap.length > 0) {
      const { unrecognised } = await importInWorkers(toMap, { settings: job.settings, ...watch });
      if (unrecognised) return askToMap(job, unrecognised);
    }
    const result = await importInWorkers(withAnswers(job), { ...planOf(job), ...watch, earlier });
    const question = isReread(job) ? await checkOriginals(job, result) : doubtFields(job, result);
    return question ?? { kind: 'read', result };
  } catch (error) {
    if (!(error instanceof ImportError) || error.problem.kind === 'limit') throw error;
    if (error.problem.kind === 'unrecognised-fields') {
      return askToMap(job, error.problem.file);
    }
    if (isReread(job)) return askAgainFor(job, error.problem.files);
    throw error;
  }
}

const isReread = (job: Job): job is Reread => job.change?.kind === 'reread';

function withAnswers({ files, answers = [] }: Job): InputFile[] {
  const answered = answers.map(({ file, settings }) => [file.name, settings] as const).reverse();
  return files.map(asInputFile).map((file) => {
    const own = answered.filter(([name]) => `${name}/`.startsWith(`${file.name}/`));
    return own.length > 0
      ? { ...file, settings: new Map([...(file.settings ?? []), ...own]) }
      : file;
  });
}

function planOf({ change, settings, unreadable, answers = [] }: Job) {
  const byColumns = answers
    .filter(({ isForLikeFiles }) => isForLikeFiles)
    .map(({ file, settings }) => ({ columns: file.columns, settings }));
  const base = change?.base;
  return {
    settings,
    byColumns,
    unreadable,
    ...(change?.kind === 'add' ? { base } : { reporters: base?.reporters }),
  };
}

/** The files of a dataset that is to be read again. */
export async function originalsOf({ dataset, base }: Change): Promise<Log> {
  return { summary: dataset.summary, files: base ? await readAllEntries(base) : [] };
}

/** A second reading replaces the first only if it has every file that the first one had. */
async function checkOriginals(
  job: Reread,
  { log, unrecognised }: ImportResult,
): Promise<Reading | null> {
  const lost = lostOriginals(await originalsOf(job.change), log);
  if (unrecognised && lost.some(({ code }) => code === 'unrecognised-fields')) {
    return askToMap(job, unrecognised);
  }
  return lost.length > 0 ? askAgainFor(job, lost) : null;
}

/** Files that give no alert for want of a column lead to the form, not to an empty dashboard. */
function doubtFields(job: Job, { log, unrecognised }: ImportResult): Reading | null {
  const results = resultsOf(log);
  if (
    total(results, 'kept') + total(results, 'merged') > 0 ||
    results.some(({ jams }) => jams?.kept || jams?.merged)
  )
    return null;

  const rejected = total([...results, ...results.flatMap(({ jams }) => jams ?? [])], 'rejected');
  const why = `With these fields nothing is kept, and ${formatCount(rejected, 'record')} would be rejected.`;
  const mapped = job.answers?.[0]?.file;
  if (mapped && rejected > 0) return askToMap(job, mapped, why);

  if (!unrecognised) return null;
  const place = results.find(({ name }) => name === unrecognised.name)?.dialect;
  const dialect = log.summary.dialects[place ?? -1];
  if (!dialect) return askToMap(job, unrecognised);
  const kind = dialect.feed === 'jams' ? 'jams' : 'alerts';
  return askToMap(
    job,
    { ...unrecognised, recognised: dialect.mapping, kind },
    kind === 'jams' ? NO_LENGTHS : INCOMPLETE,
  );
}

const askToMap = (job: Job, file: FileToMap, why = UNRECOGNISED): MappingQuestion => ({
  kind: 'mapping',
  job,
  file,
  why,
});

function askAgainFor(job: Reread, refused: OriginalsQuestion['refused']): OriginalsQuestion {
  const missing = new Set(refused.map(({ name }) => name));
  const files = job.files.filter(({ name }) => !missing.has(name));
  return { kind: 'originals', job: { ...job, files }, missing: [...missing], refused };
}
