import { formatCount } from '../../../ui/format.ts';

const LONGEST_STEM = 80;
const EXTENSIONS = /(\.(json|jsonl|ndjson|geojson|csv|tsv|txt|xml|rss|zip|gz|gzip))+$/i;

/** Names a drop after its one file, its one folder, or else the first of its files. */
export function datasetName(paths: readonly string[]): string {
  const tops = new Set(paths.map((path) => path.split('/', 1)[0] ?? path));
  const visible = [...tops].filter((top) => !top.startsWith('.'));
  const first = visible.reduce((least, top) => (top < least ? top : least), visible[0] ?? '');
  const stem = Array.from(first.replace(EXTENSIONS, '').trim()).slice(0, LONGEST_STEM).join('');
  const name = stem || 'Alerts';
  if (visible.length <= 1) return name;
  return `${name} and ${formatCount(visible.length - 1, 'other')}`;
}
