import type { Outline } from '../../../analysis/dataset/outline.ts';
import { daysName } from '../../../analysis/engine/words.ts';
import { isSystemFile } from '../../../feeds/signatures.ts';
import { formatCount } from '../../../ui/format.ts';

const LONGEST_STEM = 80;
const EXTENSIONS =
  /(\.(json|jsonl|ndjson|geojson|csv|tsv|txt|xlsx|parquet|xml|rss|zip|gz|gzip))+$/i;

/** A name such as `1543579738` or `data (2)` says nothing of what is inside. */
const SAYS_NOTHING = /^([\d\W_TZ]*|(data|download|export|feed|response|archive)[\d\W_]*)$/i;

/**
 * Names a drop after its one file or folder. Where it has several, or that name says nothing, it
 * goes by its place and dates, and until those are known by the first of its files.
 */
export function datasetName(paths: readonly string[], outline?: Outline): string {
  const tops = new Set(paths.map((path) => path.replace(/\/.*/s, '')));
  const names = [...tops].filter((top) => !isSystemFile(top));
  const first = names.reduce((least, name) => (name < least ? name : least), names[0] ?? '');
  const stem = shortened(first.replace(EXTENSIONS, '').trim());
  const saysNothing = SAYS_NOTHING.test(stem) && !/[^\P{L}A-Za-z]/u.test(stem);
  if (outline?.days && (names.length > 1 || saysNothing)) {
    const days = daysName(outline.days.from, outline.days.to);
    return `${shortened(outline.place ?? 'Alerts')}, ${days}`;
  }
  const name = stem || 'Alerts';
  return names.length > 1 ? `${name} and ${formatCount(names.length - 1, 'other')}` : name;
}

const shortened = (text: string) => Array.from(text).slice(0, LONGEST_STEM).join('');
