import type { SavedView } from '../../api/index.ts';

/** What is on show, as a view would save it. */
export type ShownView = Required<Pick<SavedView, 'filter' | 'zone' | 'tab' | 'params'>>;

/** One spelling of a value: parts in order, and nothing for what is empty. */
function spell(value: unknown): string {
  if (value === undefined || value === '') return '';
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const parts = Array.isArray(value)
    ? value.map((item) => JSON.stringify(item))
    : Object.entries(value).flatMap(([key, part]) => (spell(part) ? `${key}(${spell(part)})` : []));
  return [...new Set(parts)].sort().join();
}

/** Values may have been chosen in any order. What an older view did not save fits anything. */
export function isShown(view: SavedView, shown: ShownView): boolean {
  const { filter, zone = shown.zone, tab = shown.tab } = view;
  const params = view.params ?? (view.tab ? {} : shown.params);
  return spell({ filter, zone, tab, params }) === spell(shown);
}

/** Whether this is how the dataset opens anyway. */
export function isStart({ filter, tab, params }: ShownView): boolean {
  return tab === 'overview' && spell({ filter, params }) === '';
}
