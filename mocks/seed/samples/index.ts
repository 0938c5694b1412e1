import { cityFeed } from './city-feed.ts';
import { worldFeed } from './world-feed.ts';

export interface Sample {
  fileName: string;
  name: string;
  description: string;
  tags: string[];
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
    fileName: 'synthetic-tel-aviv-november.json',
    name: 'Tel Aviv, November 2026 (sample)',
    description:
      'Synthetic data: a month of Waze alerts, with rush hours, three rainy days and the potholes that follow.',
    tags: ['sample', 'waze feed'],
    text: cityFeed,
  },
];
