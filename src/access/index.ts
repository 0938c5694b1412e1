export { check, type Action, type Question } from './check.ts';
export { DELETE_DATASETS, EDIT_DATASETS } from './dataset-checks.ts';
export { mayGive } from './escalation.ts';
export * from './grants.ts';
export * from './permissions.ts';
export * from './preview.ts';
export * from './rules.ts';
export { allOf, explainRefusal, type Verdict } from './verdict.ts';
