import { transfer, wrap } from 'comlink';
import type { PackBatch } from '../analysis/import/pack-batch.ts';
import type { Packer } from '../analysis/import/pack-in-order.ts';

/** One at work and enough waiting, so that a worker is not left idle behind a slower one. */
const BATCHES_PER_WORKER = 6;

/** Hands each batch to the least busy of the pack workers behind these ports. */
export function poolPacker(ports: readonly MessagePort[]): Packer {
  const lanes = ports.map((port) => ({ pack: wrap<PackBatch>(port), load: 0 }));
  return {
    capacity: lanes.length * BATCHES_PER_WORKER,
    async pack(batch, rejectsWanted) {
      const lane = lanes.reduce((best, other) => (other.load < best.load ? other : best));
      lane.load++;
      try {
        return await lane.pack(transfer(batch, [batch.bytes.buffer]), rejectsWanted);
      } finally {
        lane.load--;
      }
    },
  };
}
