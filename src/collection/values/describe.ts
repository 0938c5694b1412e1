import { KIND, entriesOf, isArray, isCollection, isObject, isRecord, valuesOf } from './kinds.ts';

/** A value as compact text, with strings in single quotes. */
export function describe(value: unknown, ancestors: readonly unknown[] = []): string {
  if (typeof value === 'string') return quote(value);
  if (!isObject(value) || value instanceof RegExp) return String(value);
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? String(value) : value.toJSON();
  if (ancestors.includes(value)) return '[Circular]';

  const contents = describeContents(value, ancestors);
  if (isCollection(value))
    return `${value[KIND] === 'keyed' ? 'Keyed' : ''}Collection(${contents})`;
  return isArray(value) ? `[${contents}]` : `{${contents}}`;
}

/** What a record, an array or a collection holds, separated by commas. */
export function describeContents(container: object, ancestors: readonly unknown[] = []): string {
  const path = [...ancestors, container];
  const parts = isRecord(container)
    ? entriesOf(container).map(([key, value]) => `${describe(key, path)}:${describe(value, path)}`)
    : valuesOf(container).map((value) => describe(value, path));
  return parts.join();
}

/** Escapes control characters too, since the text is meant for terminals. */
function quote(text: string): string {
  if (!/['\\\p{Cc}]/u.test(text)) return `'${text}'`;
  const escaped = text
    .replace(/['\\]/g, '\\$&')
    .replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
  return `'${escaped}'`;
}
