import { expose, transfer } from 'comlink';
import {
  createPackBatch,
  loadReaders,
  type PackBatch,
  type PackedBatch,
} from '../analysis/import/pack-batch.ts';

function buffersOf({ alerts, jams, buffer }: PackedBatch): ArrayBuffer[] {
  const parts = [alerts, jams]
    .flatMap(({ table }): unknown[] => Object.values(table))
    .flatMap((column): unknown[] => Object.values(column ?? {}));
  return [
    buffer,
    ...parts.filter((part) => ArrayBuffer.isView(part)).map((array) => array.buffer as ArrayBuffer),
  ];
}

// A worker starts ahead of need, so this is ready by the time that files are dropped.
loadReaders().catch(() => undefined);

const api = {
  /** Takes batches from the import worker on this port, so that none passes the main thread. */
  serve(port: MessagePort): void {
    const packBatch = createPackBatch();
    const pack: PackBatch = async (batch, rejectsWanted) => {
      const packed = await packBatch(batch, rejectsWanted);
      return transfer(packed, buffersOf(packed));
    };
    expose(pack, port);
  },
};

export type PackWorker = typeof api;

expose(api);
