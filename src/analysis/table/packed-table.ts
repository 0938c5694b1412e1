import { TEXT_COLUMNS, type AlertTable, type Codes, type TextColumnName } from './alert-table.ts';
import { dictionaryOf, type PackedTexts } from './text-dictionary.ts';

export interface PackedTextColumn extends PackedTexts {
  readonly codes: Codes;
}

/** A table as nothing but typed arrays: the form that crosses between workers and is stored. */
export type PackedTable = Omit<AlertTable, TextColumnName> &
  Readonly<Record<TextColumnName, PackedTextColumn | null>>;

/** Builds one value for each of a list of column names. */
export function perColumn<Name extends string, Value>(
  names: readonly Name[],
  make: (name: Name) => Value,
): Record<Name, Value> {
  return Object.fromEntries(names.map((name) => [name, make(name)])) as Record<Name, Value>;
}

/** Gives each text column its dictionary. Nothing is copied or decoded. */
export function unpack(packed: PackedTable): AlertTable {
  const texts = perColumn(TEXT_COLUMNS, (name) => {
    const column = packed[name];
    return column && { codes: column.codes, dictionary: dictionaryOf(column) };
  });
  return { ...packed, ...texts };
}
