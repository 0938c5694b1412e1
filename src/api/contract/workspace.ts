import * as z from 'zod/mini';
import { blob, noInput, noReply, route } from './route.ts';

export const workspaceRoutes = {
  backUp: route('POST /workspace/backup', {
    needs: 'workspace.manage',
    input: noInput,
    reply: blob,
  }),
  restoreBackup: route('PUT /workspace', {
    needs: 'workspace.manage',
    body: 'file',
    input: z.object({ file: blob }),
    reply: noReply,
  }),
  resetWorkspace: route('POST /workspace/reset', {
    needs: 'workspace.manage',
    input: noInput,
    reply: noReply,
  }),
};
