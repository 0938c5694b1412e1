import { inReadingOrder } from '../../../feeds/containers/signatures.ts';
import { formatCount } from '../../../ui/format.ts';

const LONGEST_STEM = 80;
const EXTENSIONS = /(\.(json|jsonl|ndjson|geojson|csv|tsv|txt|xml|rss|zip|gz|gzip))+$/i;

/** Names a drop after its one file, its one folder, or else the first of its files. */
export function datasetName(paths: readonly string[]): string {
  const tops = new Set(paths.map((path) => path.replace(/\/.*/s, '')));
  const [first, ...others] = inReadingOrder(Array.from(tops, (name) => ({ name })));
  const stem = first?.name.replace(EXTENSIONS, '').trim() ?? '';
  const name = Array.from(stem).slice(0, LONGEST_STEM).join('') || 'Alerts';
  return others.length === 0 ? name : `${name} and ${formatCount(others.length, 'other')}`;
}
