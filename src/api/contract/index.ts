import { areaRoutes } from './areas.ts';
import { auditRoutes } from './audit.ts';
import { commentRoutes } from './comments.ts';
import { datasetDataRoutes } from './dataset-data.ts';
import { datasetRoutes } from './datasets.ts';
import { questionRoutes } from './questions.ts';
import { roleRoutes } from './roles.ts';
import { segmentRoutes } from './segments.ts';
import { sessionRoutes } from './session.ts';
import { teamRoutes } from './teams.ts';
import { userRoutes } from './users.ts';
import { viewRoutes } from './views.ts';
import { workspaceRoutes } from './workspace.ts';

export const routes = {
  ...sessionRoutes,
  ...datasetRoutes,
  ...datasetDataRoutes,
  ...segmentRoutes,
  ...questionRoutes,
  ...viewRoutes,
  ...areaRoutes,
  ...commentRoutes,
  ...userRoutes,
  ...teamRoutes,
  ...roleRoutes,
  ...auditRoutes,
  ...workspaceRoutes,
};

export * from './areas.ts';
export * from './audit.ts';
export * from './comments.ts';
export * from './container.ts';
export * from './dataset-data.ts';
export * from './datasets.ts';
export { TEXT_LIMITS, type Named } from './fields.ts';
export * from './filter.ts';
export * from './problem.ts';
export * from './questions.ts';
export * from './roles.ts';
export * from './route.ts';
export * from './segments.ts';
export * from './session.ts';
export * from './stored-table.ts';
export * from './teams.ts';
export * from './users.ts';
export * from './views.ts';
export * from './workspace.ts';
