import type { Part, Section } from './part.ts';

/** What the header of the `columns` part says of the whole table. */
export interface ColumnsMeta {
  rows: number;
  /** The size of the reporters' dictionary, which is in a part of its own. */
  reporters: number;
  /** How many rejected records were kept. */
  rejected: number;
}

/** A column's arrays are stored as sections named `column.array`: `city.codes`, `time.millis`. */
export function sectionsOf(name: string, column: object | null): [string, Section][] {
  const arrays = Object.entries(column ?? {}) as [string, Section][];
  return arrays.map(([key, array]) => [`${name}.${key}`, array]);
}

/** The inverse of `sectionsOf`. */
export async function readColumn<Column>(
  part: Part<unknown>,
  name: string,
): Promise<Column | null> {
  const prefix = `${name}.`;
  const arrays = await Promise.all(
    part.sectionNames
      .filter((section) => section.startsWith(prefix))
      .map(async (section) => [section.slice(prefix.length), await part.read(section)] as const),
  );
  return arrays.length === 0 ? null : (Object.fromEntries(arrays) as Column);
}

export function jsonSection(name: string, list: unknown[]): [string, Section] {
  return [name, new TextEncoder().encode(JSON.stringify(list))];
}

export async function readJsonSection<Item>(part: Part<unknown>, name: string): Promise<Item[]> {
  return JSON.parse(new TextDecoder().decode(await part.read(name))) as Item[];
}
