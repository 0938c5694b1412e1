import type { ListedFile } from '../../../analysis/dataset/file-list.ts';
import {
  countFiles,
  settingsOf,
  type FileKind,
  type Summary,
} from '../../../analysis/dataset/summary.ts';
import type { Dialect, ImportSettings } from '../../../feeds/settings.ts';
import { formatCount } from '../../../ui/format.ts';
import type { Job } from '../run/job.ts';

/** The files that some settings are for. */
export interface Scope {
  label: string;
  kinds: FileKind[];
  /** Given when it is one file among those of its kind. */
  fileName?: string;
  settings: ImportSettings;
  /** These are the dataset's settings, which hold for every file that has none of its own. */
  isShared: boolean;
}

export function scopeOf(summary: Summary, kinds: FileKind[]): Scope {
  const [first] = kinds;
  if (!first) throw new RangeError('A scope needs a file.');
  const others = countFiles(kinds) - 1;
  const label = first.name + (others > 0 ? ` and ${formatCount(others, 'other')}` : '');
  return { label, kinds, settings: settingsOf(summary, first), isShared: false };
}

export function scopeOfFile(summary: Summary, file: ListedFile): Scope {
  const kinds = summary.fileKinds.filter(({ key }) => key === file.kind);
  return {
    label: file.name,
    kinds,
    fileName: file.name,
    settings: settingsOf(summary, file),
    isShared: false,
  };
}

/** The dataset's own settings, if any file was read with them, and then each set of files' own. */
export function scopesOf(summary: Summary): [Scope, ...Scope[]] {
  const { fileKinds, fileSettings = [], settings } = summary;
  const kindsOf = (place?: number) => fileKinds.filter((kind) => kind.settings === place);
  const own = fileSettings
    .map((_, place) => kindsOf(place))
    .filter((some) => some.length > 0)
    .map((some) => scopeOf(summary, some));
  const label = own.length > 0 ? 'All other files' : 'All files';
  const shared = { label, kinds: kindsOf(), settings, isShared: true };
  const [first, ...rest] = own;
  return first && shared.kinds.length === 0 ? [first, ...rest] : [shared, ...own];
}

export const dialectsOf = ({ dialects }: Summary, kinds: FileKind[]): Dialect[] =>
  [...new Set(kinds.map(({ dialect }) => dialect))].flatMap((place) => dialects[place ?? -1] ?? []);

export type SettingsChange = Pick<Job, 'settings' | 'ownSettings'>;

/** Gives some files settings of their own, and leaves the others as they are. */
export function changeFiles(
  summary: Summary,
  { kinds, fileName }: Pick<Scope, 'kinds' | 'fileName'>,
  change: (settings: ImportSettings, kind: FileKind) => ImportSettings,
): SettingsChange {
  return {
    settings: summary.settings,
    ownSettings(file, held) {
      const kind = kinds.find(
        ({ key }) => key === file.kind && (fileName ?? file.name) === file.name,
      );
      return kind ? change(held ?? summary.settings, kind) : held;
    },
  };
}

export const changeScope = (summary: Summary, scope: Scope, settings: ImportSettings) =>
  scope.isShared ? { settings } : changeFiles(summary, scope, () => settings);
