import type { TextColumnName } from '../../table/alert-table.ts';
import { countryName, subtypeName, typeName } from '../../words.ts';

const LABELLERS: Partial<Record<TextColumnName, (text: string) => string>> = {
  country: countryName,
  type: typeName,
  subtype: subtypeName,
};

/** A column's text as screens show it, which is also how people search and sort it. */
export function labelOf(name: TextColumnName, text: string): string {
  return LABELLERS[name]?.(text) ?? (text || `No ${name}`);
}
