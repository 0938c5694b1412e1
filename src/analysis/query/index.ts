export type * from './queries.ts';
export type * from './results.ts';
export type * from './summaries.ts';
export type * from './congestion/results.ts';
