import type { Route } from '../../src/api/contract/index.ts';
import { Meta, SAMPLES_PENDING } from '../models/index.ts';
import type { StagedWork, Work } from '../server/handler.ts';
import type { Database } from '../storage/database.ts';
import { ignoreFullStorage } from '../storage/storage-problems.ts';
import { storeSamples } from './store-samples.ts';

/** A page asks for several things at once; they share one import. */
const underWay = new WeakMap<Database, Promise<void>>();

const make = () =>
  import('./make-samples.ts').then(({ makeSamples }) => makeSamples()).catch(console.error);

let prepared: ReturnType<typeof make> | undefined;

/** Starts on the samples while a new visitor chooses an account. Nothing is stored yet. */
export function prepareSamples(): void {
  prepared ??= make();
}

/** Makes sure that the samples have been imported before the work runs. */
export function withSamples<R extends Route>(work: Work<R>): StagedWork<R> {
  return {
    async inStages(input, { transact, database }) {
      const seeding =
        underWay.get(database) ?? seed(database).finally(() => underWay.delete(database));
      underWay.set(database, seeding);
      await seeding;
      return transact((caller) => work(input, caller));
    },
  };
}

async function seed(database: Database): Promise<void> {
  if (!(await database.transact('r', async () => await Meta.find(SAMPLES_PENDING)))) return;
  // Without the samples, or room for them, the datasets that are there must still open.
  const samples = await (prepared ?? make());
  prepared = undefined;
  if (!samples) return;
  const store = async () => {
    // Another tab may have got there during the import.
    const claimed = await Meta.where('key', SAMPLES_PENDING).delete();
    if (claimed > 0) await storeSamples(samples);
  };
  await database.transact('rw', store).catch(ignoreFullStorage);
}
