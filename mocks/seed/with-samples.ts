import type { Route } from '../../src/api/contract/index.ts';
import { keepData } from '../../src/backend/data/store-contents.ts';
import type { Database } from '../../src/backend/host.ts';
import { Meta } from '../../src/backend/models/index.ts';
import { ignoreFullStorage } from '../../src/backend/problems.ts';
import type { Handler, StagedWork } from '../../src/backend/requests/handler.ts';
import { SAMPLES_PENDING } from './demo-tables.ts';
import { storeSamples } from './store-samples.ts';
import type { Host } from '../../src/backend/host.ts';

/** A page asks for several things at once; they share one import. */
const underWay = new WeakMap<Database, Promise<void>>();

const make = () =>
  import('./make-samples.ts').then(({ makeSamples }) => makeSamples()).catch(console.error);

let prepared: ReturnType<typeof make> | undefined;

/** Starts on the samples while a new visitor chooses an account. Nothing is stored yet. */
export function prepareSamples(): void {
  prepared ??= make();
}

/** Makes sure that the samples have been imported before the handler runs. */
export function withSamples<R extends Route>(handler: Handler<R>): StagedWork<R> {
  return {
    async inStages(input, stage) {
      const { database } = stage.host;
      const seeding =
        underWay.get(database) ?? seed(stage.host).finally(() => underWay.delete(database));
      underWay.set(database, seeding);
      await seeding;
      return typeof handler === 'function'
        ? stage.transact((caller) => handler(input, caller))
        : handler.inStages(input, stage);
    },
  };
}

async function seed(host: Host): Promise<void> {
  const { database } = host;
  if (!(await database.transact('r', async () => await Meta.find(SAMPLES_PENDING)))) return;
  // Without the samples, or room for them, the datasets that are there must still open.
  const samples = await (prepared ?? make());
  prepared = undefined;
  if (!samples) return;
  const kept = await Promise.all(
    samples.map(async (sample) => ({ ...sample, data: await keepData(sample.data, host) })),
  );
  const store = async () => {
    // Another tab may have got there during the import.
    const claimed = await Meta.where('key', SAMPLES_PENDING).delete();
    if (claimed > 0) await storeSamples(kept);
  };
  await database.transact('rw', store).catch(ignoreFullStorage);
}
