import type { Failure, Preview } from '../../feeds/index.ts';

/** A file whose fields were not recognised, with what a mapping form shows. Never store it. */
export interface UnrecognisedFile extends Preview {
  name: string;
}

export interface FailedFile extends Failure {
  name: string;
}

/** Why an import gave no table, as plain data. Each `message` is fit to show. */
export type ImportProblem =
  | { kind: 'nothing-readable'; message: string; files: FailedFile[] }
  | { kind: 'unrecognised-fields'; message: string; files: FailedFile[]; file: UnrecognisedFile }
  | { kind: 'limit'; message: string };

export class ImportError extends Error {
  override readonly name = 'ImportError';
  readonly problem: ImportProblem;

  constructor(problem: ImportProblem) {
    super(problem.message);
    this.problem = problem;
  }
}

export function nothingReadable(files: FailedFile[], file?: UnrecognisedFile): ImportError {
  const message = describeFailures(files);
  return new ImportError(
    file
      ? { kind: 'unrecognised-fields', message, files, file }
      : { kind: 'nothing-readable', message, files },
  );
}

function describeFailures(files: FailedFile[]): string {
  const [first] = files;
  if (!first) return 'There are no files to read.';
  const cause = `${first.name}: ${first.message}`;
  if (files.length === 1) return cause;
  return `None of the ${files.length.toLocaleString('en')} files could be read. ${cause}`;
}
