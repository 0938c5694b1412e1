import type { ImportResult } from '../../../analysis/import/import-files.ts';
import type { SourceFile } from '../../../analysis/import/options.ts';
import { isApiError, type DatasetContents } from '../../../api/index.ts';
import { messageOf } from '../../../ui/message-of.ts';
import { fingerprintInWorker, type Watch } from '../../../workers/import-in-workers.ts';
import { PATIENCE_SECONDS, unlessStalled } from '../../../workers/unless-stalled.ts';
import { datasetName } from '../files/dataset-name.ts';
import type { FileFinder, FoundFiles } from '../files/find-files.ts';
import { matchOriginals } from '../files/originals.ts';
import {
  IDLE,
  UNSAVED_ID,
  type Change,
  type Job,
  type MappingAnswer,
  type MappingQuestion,
  type ReplaceQuestion,
  type Reread,
  type Step,
  type Unsaved,
  type Work,
} from './job.ts';
import { saved, failure, notSaved, RIGHTS_CHANGED } from './outcomes.ts';
import { originalsOf, readJob } from './read-job.ts';

/** What an importer needs of the app around it. */
export interface AppActions {
  /** @returns The dataset's id. */
  save: (job: Job, result: ImportResult, signal: AbortSignal) => Promise<string>;
  /** A dataset as it is now. */
  fetch: (datasetId: string, signal: AbortSignal) => Promise<Required<Omit<Change, 'kind'>>>;
  open: (datasetId: string) => Promise<void>;
  /** The path of the page on show. */
  place: () => string;
}

export interface ImporterState {
  step: Step;
  unsaved: Unsaved | null;
}

export const hasUnsavedWork = ({ step, unsaved }: ImporterState) =>
  step.kind === 'working' || unsaved !== null;

/** In bytes a second. An upload reports no progress, so a large one is given longer. */
const SLOWEST_UPLOAD = 50_000;

/** An addition is worked out again when someone else has changed its days meanwhile. */
const MOST_ATTEMPTS = 8;

interface Run {
  controller: AbortController;
  signal: AbortSignal;
  startedAt: string;
}

/** Takes one import at a time from its files to its dashboard. Only a whole result is saved. */
export class Importer {
  readonly #app: AppActions;
  readonly #listeners = new Set<() => void>();
  /** By dataset. A `File` is only a reference to the disk, so keeping it costs little. */
  readonly #originals = new Map<string, SourceFile[]>();
  #state: ImporterState = { step: IDLE, unsaved: null };
  #run: Run | null = null;

  constructor(app: AppActions) {
    this.#app = app;
  }

  readonly getState = (): ImporterState => this.#state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  /** Makes a new dataset of the files, or adds them to the one given. */
  importFiles(find: FileFinder, into?: DatasetContents): void {
    this.#start(into?.name ?? '', 'finding', async (run) => {
      const found = await this.#find(run, find);
      return this.#read(run, {
        ...found,
        name: into?.name ?? datasetName(found.files.map(({ name }) => name)),
        change: into && { kind: 'add', dataset: into },
        settings: into?.summary.settings ?? {},
      });
    });
  }

  /** Reads a dataset's files anew, and asks for those that this tab does not remember. */
  readAgain(
    { id, name }: DatasetContents,
    how: Pick<Job, 'settings' | 'ownSettings' | 'sourceToMap'>,
  ): void {
    const files = this.#originals.get(id) ?? [];
    this.#start(name, 'reading', async (run) => {
      const change = { kind: 'reread' as const, ...(await this.#app.fetch(id, run.signal)) };
      return this.#reread(run, { ...how, name, files, unreadable: [], change });
    });
  }

  offerOriginals(job: Reread, find: FileFinder): void {
    this.#start(job.name, 'finding', async (run) => {
      const { files } = await this.#find(run, find);
      return this.#reread(run, { ...job, files: [...job.files, ...files] });
    });
  }

  answerMapping({ job }: MappingQuestion, answer: MappingAnswer): void {
    const earlier = job.answers?.filter(({ file }) => file.name !== answer.file.name) ?? [];
    const mapped = { ...job, answers: [answer, ...earlier], sourceToMap: undefined };
    this.#start(job.name, 'reading', (run) => this.#read(run, mapped));
  }

  saveAgain({ job, result }: Unsaved): void {
    this.#start(job.name, 'saving', (run) => this.#save(run, job, result));
  }

  replaceUnsaved({ later }: ReplaceQuestion): void {
    this.#update({ step: IDLE, unsaved: later });
    void this.#app.open(UNSAVED_ID);
  }

  readonly cancel = (): void => {
    if (!this.#run) return;
    this.#report(this.#run, { phase: 'cancelling' });
    this.#run.controller.abort();
  };

  /** Closes a question or an outcome. */
  readonly dismiss = (): void => {
    if (!this.#run) this.#update({ step: IDLE });
  };

  readonly discardUnsaved = (): void => this.#update({ unsaved: null });

  /** Ends the import, and drops all that could name a reporter. */
  readonly forget = (): void => {
    const { step, unsaved } = this.#state;
    const lostWork = unsaved !== null || (step.kind !== 'idle' && step.kind !== 'outcome');
    this.#run?.controller.abort();
    this.#run = null;
    this.#originals.clear();
    this.#update({ step: lostWork ? RIGHTS_CHANGED : IDLE, unsaved: null });
  };

  #start(name: string, phase: Work['phase'], work: (run: Run) => Promise<Step>): void {
    if (this.#run) return;
    const controller = new AbortController();
    const run = { controller, signal: controller.signal, startedAt: this.#app.place() };
    this.#run = run;
    this.#update({ step: { kind: 'working', name, phase } });
    void work(run)
      .catch((error: unknown) => (run.signal.aborted ? IDLE : failure(error)))
      .then((step) => {
        if (this.#run !== run) return;
        this.#run = null;
        this.#update({ step });
      });
  }

  #find(run: Run, find: FileFinder): Promise<FoundFiles> {
    const work = (signal: AbortSignal, onProgress: () => void) =>
      find(signal, (found) => {
        onProgress();
        this.#report(run, { found });
      });
    return unlessStalled(work, run.signal);
  }

  /** Runs work in the workers, shows its progress, and ends it if there is none. */
  #watch<Result>(run: Run, work: (watch: Watch) => Promise<Result>): Promise<Result> {
    const watched = (signal: AbortSignal, onProgress: () => void) =>
      work({
        signal,
        onProgress: (progress) => {
          onProgress();
          this.#report(run, { progress });
        },
      });
    return unlessStalled(watched, run.signal);
  }

  async #reread(run: Run, job: Reread): Promise<Step> {
    const contents =
      job.files.length === 0
        ? []
        : await this.#watch(run, (watch) => fingerprintInWorker(job.files, watch));
    const { files, missing } = matchOriginals(
      await originalsOf(job.change),
      job.files.map((file, at) => ({ file, fingerprints: contents[at] ?? new Map() })),
      { ownSettings: job.ownSettings, alsoNeeded: job.sourceToMap },
    );
    if (missing.length === 0) return this.#read(run, { ...job, files });
    return { kind: 'originals', job: { ...job, files }, missing, refused: [] };
  }

  async #read(run: Run, given: Job, earlier?: ImportResult, attempt = 1): Promise<Step> {
    this.#report(run, { name: given.name, phase: 'reading' });
    const { change } = given;
    const job =
      change?.kind === 'add'
        ? {
            ...given,
            change: { ...change, ...(await this.#app.fetch(change.dataset.id, run.signal)) },
          }
        : given;
    const reading = await this.#watch(run, (watch) => readJob(job, watch, earlier));
    if (reading.kind !== 'read') return reading;
    const paths = job.files.map(({ name }) => name);
    const name = change ? job.name : datasetName(paths, reading.result.log.summary.outline);
    return this.#save(run, { ...job, name }, reading.result, attempt);
  }

  async #save(run: Run, job: Job, result: ImportResult, attempt = 1): Promise<Step> {
    this.#report(run, { phase: 'saving' });
    const parts = (result.addition ?? result.data).segments.flatMap((segment) =>
      Object.values(segment.parts),
    );
    const bytes = parts.reduce((sum, { size }) => sum + size, 0);
    let id: string;
    try {
      id = await unlessStalled(
        (signal) => this.#app.save(job, result, signal),
        run.signal,
        PATIENCE_SECONDS + bytes / SLOWEST_UPLOAD,
      );
    } catch (error) {
      run.signal.throwIfAborted();
      if (job.change?.kind === 'add' && isApiError(error, 'conflict') && attempt < MOST_ATTEMPTS)
        return this.#read(run, job, result, attempt + 1);
      return this.#keepUnsaved(run, { job, result, why: messageOf(error) });
    }
    if (this.#run !== run) return IDLE;

    this.#remember(id, job);
    const elsewhere = !(await this.#show(run, id));
    if (this.#state.unsaved?.job.files === job.files) this.discardUnsaved();
    return saved(job, result, { id, elsewhere, cancelledTooLate: run.signal.aborted });
  }

  async #keepUnsaved(run: Run, later: Unsaved): Promise<Step> {
    const earlier = this.#state.unsaved;
    if (earlier && earlier.job.files !== later.job.files)
      return { kind: 'replace', earlier, later };
    this.#update({ unsaved: later });
    return (await this.#show(run, UNSAVED_ID)) ? IDLE : notSaved(later.job);
  }

  /** Opens a dataset, unless the person has moved on to something that this would interrupt. */
  async #show({ startedAt }: Run, id: string): Promise<boolean> {
    const place = this.#app.place();
    if (`${place}/`.startsWith(`/datasets/${id}/`)) return true;
    if (place !== startedAt && place !== '/datasets') return false;
    await this.#app.open(id);
    return true;
  }

  #remember(id: string, { change, files }: Job): void {
    const earlier = change?.kind === 'add' ? (this.#originals.get(id) ?? []) : [];
    this.#originals.set(id, [...earlier, ...files]);
  }

  #report(run: Run, news: Partial<Work>): void {
    const { step } = this.#state;
    if (this.#run !== run || run.signal.aborted || step.kind !== 'working') return;
    this.#update({ step: { ...step, ...news } });
  }

  #update(changes: Partial<ImporterState>): void {
    this.#state = { ...this.#state, ...changes };
    for (const listener of this.#listeners) listener();
  }
}
