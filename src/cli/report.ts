import { ImportError, type ImportProblem } from '../analysis/import/import-error.ts';
import type { ImportProgress } from '../analysis/import/options.ts';
import { reportLines } from '../analysis/report/report-lines.ts';
import { createReport } from '../analysis/report/report.ts';
import { AREA_LIMITS, TOO_MANY_AREAS } from '../analysis/engine/areas.ts';
import { nameAreas, nameProperties } from '../analysis/areas/name-areas.ts';
import { BoundaryError, readBoundaries } from '../analysis/areas/read-boundaries.ts';
import { findFiles } from './find-files.ts';
import { HELP } from './help.ts';
import { parseReportOptions } from './report-options.ts';
import { spillFolder } from './spill-folder.ts';
import { complain, EXIT, print, remark, showStatus } from './terminal.ts';
import { UsageError } from './usage.ts';

/** The notices speak of settings, which here are flags. */
const FLAG_FOR: Partial<Record<string, string>> = {
  'no-type': ' The flag is --default-type.',
  'missing-jam-length': ' The flag is --map jam.length=COLUMN.',
  'collection-time': ' The flag is --snapshot-column.',
};

/** `milepost report`. Resolves to the exit code. */
export async function report(args: string[]): Promise<number> {
  const { paths, help, json, areas: boundaryFile, ...options } = parseReportOptions(args);
  if (help) return print(HELP.report);
  if (paths.length === 0) throw new UsageError('Name at least one file or folder to report on.');

  const { files, faults } = findFiles(paths);
  faults.forEach(complain);
  if (files.length === 0 && faults.length > 0) return EXIT.failed;
  const areas = boundaryFile === undefined ? undefined : await readAreas(boundaryFile);
  const unknown = options.filter?.inArea?.find((id) => !areas?.some(({ name }) => name === id));
  if (unknown !== undefined)
    throw new UsageError(
      `--filter: inArea takes the name of an area from --areas; not "${unknown}".`,
    );

  const { spill, clear } = spillFolder();
  try {
    const reading = createReport(files, { ...options, areas, spill, onProgress: showProgress });
    const { report, notices, failed } = await reading.finally(() => showStatus(''));
    for (const { code, message } of notices) remark(message + (FLAG_FOR[code] ?? ''));
    for (const { name, message } of failed) complain(`${name}: ${message}`);
    print(json ? JSON.stringify(report, null, 2) : reportLines(report));
    return faults.length + failed.length > 0 ? EXIT.failed : EXIT.ok;
  } catch (error) {
    if (!(error instanceof ImportError)) throw error;
    explain(error.problem);
    return EXIT.failed;
  } finally {
    clear();
  }
}

async function readAreas(path: string) {
  const {
    files: [file, ...others],
    faults: [fault],
  } = findFiles([path]);
  if (fault) throw new Error(fault);
  if (!file || others.length > 0) throw new UsageError('--areas takes one file.');
  const { shapes, skipped } = await readBoundaries(file).catch((error: unknown) => {
    throw error instanceof BoundaryError ? new Error(`${file.name}: ${error.message}`) : error;
  });
  const [property] = nameProperties(shapes);
  const areas = nameAreas(shapes, property);
  if (areas.length > AREA_LIMITS.areas) throw new Error(`${file.name}: ${TOO_MANY_AREAS}.`);
  remark(
    property
      ? `The areas are named by their property "${property}".`
      : 'The areas have no names, and were numbered.',
  );
  if (skipped > 0)
    remark(`Features that are not polygons were skipped in ${file.name}: ${skipped}.`);
  return areas;
}

function showProgress({ bytes, totalBytes, files, totalFiles }: ImportProgress): void {
  const percent = Math.floor((100 * bytes) / (totalBytes || 1));
  showStatus(`Reading: ${percent}%${totalFiles > 1 ? `, ${files} of ${totalFiles} files` : ''}`);
}

function explain(problem: ImportProblem): void {
  const files = problem.kind === 'limit' ? [] : problem.files;
  if (files.length === 0) complain(problem.message);
  for (const { name, message } of files) complain(`${name}: ${message}`);
  if (problem.kind === 'unrecognised-fields') {
    const columns = problem.file.columns.join(', ');
    remark(`Use --map FIELD=COLUMN to say which column holds which field. The columns: ${columns}`);
  }
}
