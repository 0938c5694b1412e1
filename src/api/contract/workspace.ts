import * as z from 'zod/mini';
import { blob, noInput, noReply, route } from './route.ts';

export const workspaceRoutes = {
  getHealth: route('GET /health', {
    needs: 'nothing',
    input: noInput,
    reply: z.object({ status: z.literal('ok') }),
  }),
  /** Answers once the workspace's marker differs from `since`, or after a while if it does not. */
  awaitChange: route('GET /changes', {
    needs: 'sign-in',
    input: z.object({ since: z.optional(z.string()) }),
    reply: z.object({ marker: z.string() }),
  }),
  backUp: route('POST /workspace/backup', {
    needs: 'workspace.manage',
    input: noInput,
    reply: blob,
  }),
  restoreBackup: route('PUT /workspace', {
    needs: 'workspace.manage',
    body: 'file',
    maxMegabytes: 4000,
    input: z.object({ file: blob }),
    reply: noReply,
  }),
  resetWorkspace: route('POST /workspace/reset', {
    needs: 'workspace.manage',
    input: noInput,
    reply: noReply,
  }),
};
