import { expect, test } from 'vitest';
import { isAbandoned, QueryQueue } from '../../src/workers/query-queue.ts';

test('a waiting query gives way to a newer one in its lane, and never runs', async () => {
  const queue = new QueryQueue();
  const ran = [];
  const add = (name, lane?) =>
    queue.add(async () => ran.push(name) && name, lane).catch((error) => isAbandoned(error));

  const results = [add('a', 'map'), add('b', 'map'), add('c'), add('d'), add('e', 'map')];
  expect(await Promise.all(results)).toEqual(['a', true, 'c', 'd', 'e']);
  expect(ran).toEqual(['a', 'c', 'd', 'e']);
});

test('a query that throws does not hold up the next', async () => {
  const queue = new QueryQueue();
  const failing = queue.add(() => Promise.reject(new Error('No such zone')));
  const next = queue.add(async () => 'fine');
  await expect(failing).rejects.toThrow('No such zone');
  expect(await next).toBe('fine');
});

test('a crash rejects what runs, what waits and what comes later', async () => {
  const queue = new QueryQueue();
  const hang = () => queue.add(() => new Promise(() => undefined)).catch(({ message }) => message);
  const before = [hang(), hang()];
  queue.fail(new Error('Crashed'));
  expect(await Promise.all([...before, hang()])).toEqual(['Crashed', 'Crashed', 'Crashed']);
});
