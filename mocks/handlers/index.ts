import type { routes } from '../../src/api/contract/index.ts';
import type { Handlers } from '../server/handler.ts';
import { areaHandlers } from './areas.ts';
import { auditHandlers } from './audit.ts';
import { commentHandlers } from './comments.ts';
import { datasetDataHandlers } from './dataset-data.ts';
import { datasetHandlers } from './datasets.ts';
import { roleHandlers } from './roles.ts';
import { sessionHandlers } from './session.ts';
import { teamHandlers } from './teams.ts';
import { userHandlers } from './users.ts';
import { viewHandlers } from './views.ts';
import { workspaceHandlers } from './workspace.ts';

export const handlers: Handlers<typeof routes> = {
  ...sessionHandlers,
  ...datasetHandlers,
  ...datasetDataHandlers,
  ...viewHandlers,
  ...areaHandlers,
  ...commentHandlers,
  ...userHandlers,
  ...teamHandlers,
  ...roleHandlers,
  ...auditHandlers,
  ...workspaceHandlers,
};
