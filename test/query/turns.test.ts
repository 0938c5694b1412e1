import { expect, it, onTestFinished, vi } from 'vitest';
import { Turns } from '../../src/analysis/queries/turns.ts';

const never = new AbortController().signal;

/** Work that takes a second at each step, going by the clock. */
function slowly(log: string[], name: string, steps: number) {
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
  onTestFinished(() => clock.mockRestore());
  return async (giveWay) => {
    for (let step = 0; step < steps; step++) {
      log.push(name);
      now += 1000;
      await giveWay();
    }
  };
}

it('runs what is urgent first, and otherwise in the order asked', async () => {
  const [turns, log] = [new Turns(), []];
  const run = (name, rank) => turns.run(rank, never, async () => log.push(name));
  await Promise.all([run('backdrop', 1), run('findings', 1), run('figures', 0), run('table', 0)]);
  expect(log).toEqual(['figures', 'table', 'backdrop', 'findings']);
});

it('lets a short question in between the steps of a long one', async () => {
  const [turns, log] = [new Turns(), []];
  await Promise.all([
    turns.run(0, never, slowly(log, 'long', 3)),
    turns.run(0, never, async () => log.push('short')),
  ]);
  expect(log).toEqual(['long', 'short', 'long', 'long']);
});

it('stops a question at its next step once it is cancelled, and never starts one that waits', async () => {
  const [turns, log, controller] = [new Turns(), [], new AbortController()];
  const results = await Promise.allSettled([
    turns.run(0, controller.signal, slowly(log, 'long', 9)),
    turns.run(0, never, async () => controller.abort()),
    turns.run(0, controller.signal, async () => log.push('waiting')),
    turns.run(0, never, async () => log.push('other')),
  ]);
  expect(results.map(({ status }) => status)).toEqual([
    'rejected',
    'fulfilled',
    'rejected',
    'fulfilled',
  ]);
  expect(log).toEqual(['long', 'other']);
});
