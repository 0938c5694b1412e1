export {
  getAlertTypesByCountry,
  getAverageReliability,
  getTop100Users,
  getTopAccidentNotifier,
} from './answers.ts';
export { enumerateWaze } from './enumerate-waze.ts';
export { mergeRepeats } from './merge-repeats.ts';
export { cleanNoise, completeValues } from './pipeline.ts';

export type { Alert, AlertTime, RequiredField } from '../feeds/index.ts';
export type { AlertRecord, Completed } from './pipeline.ts';
export type { Merged } from './merge-repeats.ts';
export type { EnumerateOptions, WazeSource } from './enumerate-waze.ts';
export type { CountryTypes } from './rankings.ts';
