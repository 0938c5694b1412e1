import type { routes } from '../../api/contract/index.ts';
import type { Handlers } from '../requests/handler.ts';
import { additionHandlers } from './additions.ts';
import { areaHandlers } from './areas.ts';
import { auditHandlers } from './audit.ts';
import { commentHandlers } from './comments.ts';
import { datasetDataHandlers } from './dataset-data.ts';
import { datasetHandlers } from './datasets.ts';
import { roleHandlers } from './roles.ts';
import { segmentHandlers } from './segments.ts';
import { sessionHandlers } from './session.ts';
import { teamHandlers } from './teams.ts';
import { userHandlers } from './users.ts';
import { viewHandlers } from './views.ts';
import { workspaceHandlers } from './workspace.ts';

/** The handlers that every host shares. Signing in and the samples are each host's own. */
export const handlers = {
  ...sessionHandlers,
  ...datasetHandlers,
  ...datasetDataHandlers,
  ...segmentHandlers,
  ...additionHandlers,
  ...viewHandlers,
  ...areaHandlers,
  ...commentHandlers,
  ...userHandlers,
  ...teamHandlers,
  ...roleHandlers,
  ...auditHandlers,
  ...workspaceHandlers,
} satisfies Partial<Handlers<typeof routes>>;
