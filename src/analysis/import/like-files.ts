import type { ImportSettings, InputFile } from '../../feeds/index.ts';
import { columnsIn } from '../../feeds/inspect.ts';
import type { Summary } from '../dataset/summary.ts';

/** Settings for every file that has much the same columns as these. */
export interface SettingsByColumns {
  columns: readonly string[];
  settings: ImportSettings;
}

/** Not all, because the records of a feed gain and lose a key now and then. */
const LEAST_SHARE_KNOWN = 0.8;

const isNumbered = (column: string) => /^Column \d+$/.test(column);

/**
 * The settings that added files take from a dataset's files, the latest first. Like columns say
 * nothing of a file's type of alert, and nothing at all where they are only numbered.
 */
export function inheritedSettings({ fileKinds, dialects, fileSettings }: Summary) {
  const found = new Map<string, SettingsByColumns>();
  for (const { settings: place, dialect } of fileKinds.toReversed()) {
    const columns = dialects[dialect ?? -1]?.columns;
    const settings = fileSettings?.[place ?? -1];
    if (!columns || !settings || columns.every(isNumbered)) continue;
    const inherited = { ...settings };
    delete inherited.defaultType;
    if (Object.keys(inherited).length > 0)
      found.set(`${place} ${dialect}`, { columns, settings: inherited });
  }
  return [...found.values()];
}

function fits({ columns: known, settings }: SettingsByColumns, columns: readonly string[]) {
  const named = [...Object.values(settings.mapping ?? {}), settings.snapshotColumn].filter(Boolean);
  const shared = columns.filter((column) => known.includes(column));
  return (
    shared.length >= Math.max(1, LEAST_SHARE_KNOWN * columns.length) &&
    (named.length === 0 || shared.some((column) => named.includes(column)))
  );
}

/** Gives each file that has no settings of its own those of the first rule that it fits. */
export async function withSettingsOfLikeFiles(
  files: readonly InputFile[],
  rules: readonly SettingsByColumns[],
  options: Parameters<typeof columnsIn>[2],
): Promise<InputFile[]> {
  const result: InputFile[] = [];
  const encodings = [...new Set(rules.map(({ settings }) => settings.encoding))];
  for (const file of files) {
    const own = new Map(file.settings);
    for (const encoding of encodings) {
      for (const [name, columns] of await columnsIn(file, { encoding }, options)) {
        const rule = rules.find(
          (each) => each.settings.encoding === encoding && fits(each, columns),
        );
        if (rule && !own.has(name)) own.set(name, rule.settings);
      }
    }
    result.push(own.size > 0 ? { ...file, settings: own } : file);
  }
  return result;
}
