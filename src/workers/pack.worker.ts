import { expose } from 'comlink';
import { createPackBatch } from '../analysis/import/pack-batch.ts';

const api = {
  /** Takes batches from the import worker on this port, so that none passes the main thread. */
  serve(port: MessagePort): void {
    expose(createPackBatch(), port);
  },
};

export type PackWorker = typeof api;

expose(api);
