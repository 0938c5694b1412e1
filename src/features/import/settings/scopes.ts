import {
  settingsOf,
  type FileResult,
  type ImportSummary,
} from '../../../analysis/import/summary.ts';
import type { Dialect, ImportSettings } from '../../../feeds/index.ts';
import { formatCount } from '../../../ui/format.ts';
import type { Job } from '../run/job.ts';

/** The files that some settings are for. */
export interface Scope {
  label: string;
  files: FileResult[];
  settings: ImportSettings;
  /** These are the dataset's settings, which hold for every file that has none of its own. */
  isShared: boolean;
}

export function scopeOf(summary: ImportSummary, files: FileResult[]): Scope {
  const [first] = files;
  if (!first) throw new RangeError('A scope needs a file.');
  const others = files.length > 1 ? ` and ${formatCount(files.length - 1, 'other')}` : '';
  return {
    label: first.name + others,
    files,
    settings: settingsOf(summary, first),
    isShared: false,
  };
}

/** The dataset's own settings, if any file was read with them, and then each set of files' own. */
export function scopesOf(summary: ImportSummary): [Scope, ...Scope[]] {
  const { files, fileSettings = [], settings } = summary;
  const filesOf = (place?: number) => files.filter((file) => file.settings === place);
  const own = fileSettings
    .map((_, place) => filesOf(place))
    .filter((some) => some.length > 0)
    .map((some) => scopeOf(summary, some));
  const label = own.length > 0 ? 'All other files' : 'All files';
  const shared = { label, files: filesOf(), settings, isShared: true };
  const [first, ...rest] = own;
  return first && shared.files.length === 0 ? [first, ...rest] : [shared, ...own];
}

export const dialectsOf = ({ dialects }: ImportSummary, files: FileResult[]): Dialect[] =>
  [...new Set(files.map(({ dialect }) => dialect))].flatMap((place) => dialects[place ?? -1] ?? []);

export type SettingsChange = Pick<Job, 'settings' | 'ownSettings'>;

/** Gives these files settings of their own, and leaves the others as they are. */
export function changeFiles(
  summary: ImportSummary,
  files: FileResult[],
  change: (settings: ImportSettings, file: FileResult) => ImportSettings,
): SettingsChange {
  const changed = new Set(files);
  return {
    settings: summary.settings,
    ownSettings: (file) =>
      changed.has(file)
        ? change(settingsOf(summary, file), file)
        : summary.fileSettings?.[file.settings ?? -1],
  };
}

export const changeScope = (summary: ImportSummary, scope: Scope, settings: ImportSettings) =>
  scope.isShared ? { settings } : changeFiles(summary, scope.files, () => settings);
