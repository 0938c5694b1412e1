export {
  getAlertTypesByCountry,
  getAverageReliability,
  getTop100Users,
  getTopAccidentNotifier,
} from './answers.ts';
export { cleanNoise } from './clean-noise.ts';
export { completeValues } from './complete-values.ts';
export { enumerateWaze } from './enumerate-waze.ts';
export { mergeRepeats } from './merge-repeats.ts';

export type { Alert, AlertTime, RequiredField } from '../feeds/index.ts';
export type { AlertRecord } from './alert-record.ts';
export type { Completed } from './complete-values.ts';
export type { Merged } from './merge-repeats.ts';
export type { EnumerateOptions, WazeSource } from './enumerate-waze.ts';
export type { CountryTypes } from './rankings.ts';
