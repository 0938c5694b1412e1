import type { Filter } from '../../analysis/filter.ts';

/** One spelling of a value: parts in order, and nothing for what is empty. */
function spell(value: unknown): string {
  if (value === undefined || value === '') return '';
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const parts = Array.isArray(value)
    ? value.map((item) => JSON.stringify(item))
    : Object.entries(value).flatMap(([key, part]) => (spell(part) ? `${key}(${spell(part)})` : []));
  return [...new Set(parts)].sort().join();
}

/** Whether two filters ask for the same, in whatever order their values were chosen. */
export const sameFilter = (a: Filter, b: Filter) => spell(a) === spell(b);
