export { ApiError, isApiError } from './api-error.ts';
export { ApiProvider } from './api-provider.tsx';
export { describeChange } from './audit-words.ts';
export type { Fetch } from './client.ts';
export type * from './contract/index.ts';
export {
  AUDIT_ACTIONS,
  filterSchema,
  SEE_ROLES,
  SEE_USERS,
  SHORTEST_PASSWORD,
  TEXT_LIMITS,
  VIEW_TABS,
} from './contract/index.ts';
export { describeExplanation } from './explanation-words.ts';
export * from './hooks/areas.ts';
export * from './hooks/comments.ts';
export * from './hooks/contents.ts';
export * from './hooks/datasets.ts';
export * from './hooks/me.ts';
export * from './hooks/roles.ts';
export * from './hooks/users.ts';
export * from './hooks/views.ts';
export * from './hooks/workspace.ts';
export { useSession } from './session-context.ts';
export { Session } from './session.ts';
