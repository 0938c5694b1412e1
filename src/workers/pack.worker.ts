import { expose, transfer } from 'comlink';
import {
  createPackBatch,
  loadReaders,
  type PackBatch,
  type PackedBatch,
} from '../analysis/import/pack-batch.ts';
import { KIND_NAMES } from '../analysis/vocabulary.ts';

function buffersOf(packed: PackedBatch): ArrayBuffer[] {
  const parts = KIND_NAMES.flatMap((kind): unknown[] => Object.values(packed[kind].table)).flatMap(
    (column): unknown[] => Object.values(column ?? {}),
  );
  return [
    packed.buffer,
    ...parts.filter((part) => ArrayBuffer.isView(part)).map((array) => array.buffer as ArrayBuffer),
  ];
}

// A worker starts ahead of need, so this is ready by the time that files are dropped.
loadReaders().catch(() => undefined);

const api = {
  /** Takes batches from the import worker on this port, so that none passes the main thread. */
  serve(port: MessagePort): void {
    const packBatch = createPackBatch();
    const pack: PackBatch = async (...job) => {
      const packed = await packBatch(...job);
      return transfer(packed, buffersOf(packed));
    };
    expose(pack, port);
  },
};

export type PackWorker = typeof api;

expose(api);
