import { isSystemFile } from '../../../feeds/containers/signatures.ts';
import { formatCount } from '../../../ui/format.ts';

const LONGEST_STEM = 80;
const EXTENSIONS =
  /(\.(json|jsonl|ndjson|geojson|csv|tsv|txt|xlsx|parquet|xml|rss|zip|gz|gzip))+$/i;

/** Names a drop after its one file, its one folder, or else the first of its files. */
export function datasetName(paths: readonly string[]): string {
  const tops = new Set(paths.map((path) => path.replace(/\/.*/s, '')));
  const names = [...tops].filter((top) => !isSystemFile(top));
  const first = names.reduce((least, name) => (name < least ? name : least), names[0] ?? '');
  const letters = Array.from(first.replace(EXTENSIONS, '').trim());
  const stem = letters.slice(0, LONGEST_STEM).join('') || 'Alerts';
  return names.length > 1 ? `${stem} and ${formatCount(names.length - 1, 'other')}` : stem;
}
