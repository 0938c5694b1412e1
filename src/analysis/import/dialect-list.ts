import type { Dialect } from '../../feeds/index.ts';

/** Enough to choose from in a mapping form, however many distinct keys the files have. */
const MOST_COLUMNS = 500;

/** The distinct ways in which files were read, so that thousands of like files share one entry. */
export class DialectList {
  readonly dialects: Dialect[] = [];
  readonly #placeOfKey = new Map<string, number>();

  /** @returns The dialect's place in the list. Its columns join those that are already there. */
  add(dialect: Dialect): number {
    const { format, feed, required, countryCodes, dateOrder, dateOrderGuessed, mapping } = dialect;
    const choices = [format, feed, required, countryCodes, dateOrder, dateOrderGuessed];
    const key = JSON.stringify([choices, Object.entries(mapping).sort()]);
    const place = this.#placeOfKey.get(key) ?? this.dialects.length;
    const columns = new Set([...(this.dialects[place]?.columns ?? []), ...dialect.columns]);
    this.#placeOfKey.set(key, place);
    this.dialects[place] = { ...dialect, columns: [...columns].slice(0, MOST_COLUMNS) };
    return place;
  }
}
