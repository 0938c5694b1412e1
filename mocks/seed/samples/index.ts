import { dayName } from '../../../src/analysis/engine/words.ts';
import { PLANTED_CHANGE } from './city/calendar.ts';
import { cityFeed } from './city/feed.ts';
import { worldFeed } from './world-feed.ts';

export interface Sample {
  fileName: string;
  name: string;
  description: string;
  tags: string[];
  change?: { datasetId: string; street: string; day: string };
  text: () => string;
}

export const SAMPLES: Sample[] = [
  {
    fileName: 'synthetic-world-feed.json',
    name: 'World feed (sample)',
    description:
      'Synthetic data: a simple feed over 24 countries, with noise for the pipeline to remove.',
    tags: ['sample', 'simple feed'],
    text: worldFeed,
  },
  {
    fileName: 'synthetic-tel-aviv-november.jsonl',
    name: 'Tel Aviv, November 2026 (sample)',
    description: `Synthetic data: four weeks of snapshots, with rush hours, rain and two gaps. ${PLANTED_CHANGE.street} improves from ${dayName(PLANTED_CHANGE.date)}.`,
    tags: ['sample', 'waze feed'],
    change: { ...PLANTED_CHANGE, day: PLANTED_CHANGE.date },
    text: cityFeed,
  },
];

export function sampleText(fileName: string): string | undefined {
  // Version 1.0 served the city under this name, as one JSON value, so the address stays.
  if (fileName === 'synthetic-tel-aviv-november.json') {
    return `[${cityFeed().trimEnd().replaceAll('\n', ',')}]`;
  }
  return SAMPLES.find((sample) => sample.fileName === fileName)?.text();
}
