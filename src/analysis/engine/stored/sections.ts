import type { FieldTable } from '../../../feeds/fields/field.ts';
import { createTable, type Table } from '../table/table.ts';
import type { Part, Section, Sections } from './part.ts';
import { StoredTableError } from './stored-table.ts';

/** A column's arrays are stored as sections named `column.array`: `city.codes`, `time.millis`. */
export function sectionsOf(name: string, column: object | null | undefined): [string, Section][] {
  const arrays = Object.entries(column ?? {}) as [string, Section][];
  return arrays.map(([key, array]) => [`${name}.${key}`, array]);
}

export const sectionsOfTable = (prefix: string, table: object, names: readonly string[]) =>
  names.flatMap((name) =>
    sectionsOf(prefix + name, (table as Record<string, object | null>)[name]),
  );

/** The inverse of `sectionsOf`. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- The caller knows what it stored.
export function columnIn<Column>(sections: Sections, name: string): Column | null {
  const arrays = [...sections]
    .filter(([section]) => columnOf(section) === name)
    .map(([section, array]) => [section.slice(name.length + 1), array]);
  return arrays.length === 0 ? null : (Object.fromEntries(arrays) as Column);
}

export const columnOf = (section: string) => section.slice(0, section.lastIndexOf('.'));

export const readColumns = (part: Part<unknown>, names: readonly string[]) =>
  part.read((section) => names.includes(columnOf(section)));

export const tableIn = <Fields extends FieldTable>(
  sections: Sections,
  fields: Fields,
  length: number,
  prefix = '',
): Table<Fields> =>
  createTable(fields, length, (name) => columnIn<object>(sections, prefix + name));

export function jsonSection(name: string, list: readonly unknown[]): [string, Section] {
  return [name, new TextEncoder().encode(JSON.stringify(list))];
}

export async function readJsonSection<Item>(part: Part<unknown>, name: string): Promise<Item[]> {
  const bytes = (await part.read((section) => section === name)).get(name);
  if (!bytes) throw new StoredTableError('damaged', `it lacks its ${name}`);
  return JSON.parse(new TextDecoder().decode(bytes)) as Item[];
}
