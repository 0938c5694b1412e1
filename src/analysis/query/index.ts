export type * from './queries.ts';
export type * from './results.ts';
export type * from './summaries.ts';
export type * from './congestion/results.ts';
export type { Road } from './roads.ts';
export type { Typical } from './time/typical.ts';
