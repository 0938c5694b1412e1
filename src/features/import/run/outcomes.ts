import { resultsOf } from '../../../analysis/dataset/file-list.ts';
import { ImportError } from '../../../analysis/import/import-error.ts';
import type { FileResult } from '../../../analysis/dataset/summary.ts';
import type { ImportResult } from '../../../analysis/import/import-files.ts';
import { formatCount, formatList, formatNumber } from '../../../ui/format.ts';
import { messageOf } from '../../../ui/message-of.ts';
import { quoted } from '../../../ui/quoted.ts';
import { failedFiles, IDLE, total, UNSAVED_ID, type Job, type Outcome, type Step } from './job.ts';

const UNCHANGED = 'Nothing was changed.';

export function failure(error: unknown): Outcome {
  const problem = error instanceof ImportError ? error.problem : null;
  const files = problem && 'files' in problem ? problem.files : [];
  const failed = { kind: 'outcome', tone: 'failed', files } as const;
  if (files.length === 0) {
    return { ...failed, title: 'The import failed', text: `${messageOf(error)} ${UNCHANGED}` };
  }
  const which = files.length === 1 ? 'the file' : `any of the ${formatNumber(files.length)} files`;
  return { ...failed, title: `Could not read ${which}`, text: UNCHANGED };
}

export const RIGHTS_CHANGED: Outcome = {
  kind: 'outcome',
  tone: 'failed',
  title: 'The import was ended',
  text: 'Your permissions have changed, so what was not yet saved has been dropped.',
  files: [],
};

export const notSaved = ({ name }: Job): Outcome => ({
  kind: 'outcome',
  tone: 'failed',
  title: `${quoted(name)} could not be saved`,
  text: 'You can still open it, export it, and try saving again.',
  files: [],
  dataset: { id: UNSAVED_ID, elsewhere: true },
});

interface SaveDetails {
  id: string;
  /** The person is on another page than the dataset's. */
  elsewhere: boolean;
  cancelledTooLate: boolean;
}

/** What there is to say of a result. A clean new dataset that is on show speaks for itself. */
export function saved(job: Job, result: ImportResult, how: SaveDetails): Step {
  const { id, elsewhere, cancelledTooLate } = how;
  const results = resultsOf(result.log);
  const files = failedFiles(result);
  if (job.change?.kind === 'add' && !result.addition && files.length === 0) {
    const which =
      results.length === 1 ? 'this file' : `all ${formatNumber(results.length)} of these files`;
    return {
      kind: 'outcome',
      tone: 'done',
      title: 'There was nothing new to add',
      text: `${quoted(job.name)} already has ${which}. ${UNCHANGED}`,
      files,
    };
  }
  if (!job.change && files.length === 0 && !elsewhere && !cancelledTooLate) return IDLE;

  const late = cancelledTooLate ? 'It was already saved when you cancelled. ' : '';
  return {
    kind: 'outcome',
    tone: files.length > 0 ? 'partial' : 'done',
    title: files.length > 0 ? notWhole(files.length, results.length) : doneTitle(job),
    text: late + describeRecords(job, results),
    files,
    dataset: { id, elsewhere },
  };
}

function notWhole(failed: number, all: number): string {
  const which = all === 1 ? 'The file' : `${formatNumber(failed)} of ${formatNumber(all)} files`;
  return `${which} could not be read whole`;
}

function doneTitle({ name, change }: Job): string {
  if (!change) return `${quoted(name)} is ready`;
  return change.kind === 'add' ? `Updated ${quoted(name)}` : 'The files were read again';
}

function describeRecords({ change, answers }: Job, results: FileResult[]): string {
  const jams = results.flatMap((result) => result.jams ?? []);
  const [merged, rejected] = [
    total([...results, ...jams], 'merged'),
    total([...results, ...jams], 'rejected'),
  ];
  const verb = change?.kind === 'add' ? 'added' : 'kept';
  const skipped = results.filter((result) => result.skipped).length;
  const parts = [
    `${formatCount(total(results, 'kept'), 'alert')} ${verb}`,
    jams.length > 0 && `${formatCount(total(jams, 'kept'), 'jam record')} ${verb}`,
    merged > 0 && `${formatCount(merged, 'repeat')} merged`,
    rejected > 0 && `${formatCount(rejected, 'record')} rejected`,
    skipped > 0 && `${formatCount(skipped, 'file')} skipped`,
  ];
  const inherited =
    change?.kind === 'add' && !answers && results.some((each) => 'settings' in each);
  const how = inherited ? ' The settings of earlier files with the same columns were used.' : '';
  return `${formatList(parts.filter((part) => part !== false))}.${how}`;
}
