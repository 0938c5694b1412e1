import { expect, test } from 'vitest';
import { bundleCollection } from './bundle.ts';

const { code, gzippedBytes } = await bundleCollection();

test('the library stays under 11.5 KB, minified and gzipped', () => {
  expect(gzippedBytes).toBeLessThan(11_500);
});

test('the minified bundle stands alone, and exports the public surface only', async () => {
  const library = await import(
    `data:text/javascript;base64,${Buffer.from(code).toString('base64')}`
  );
  expect(Object.keys(library).sort()).toEqual([
    'Collection',
    'ItemNotFoundError',
    'KeyedCollection',
    'MultipleItemsFoundError',
    'collect',
  ]);
  expect(library.collect('aba').countBy().repr()).toBe("KeyedCollection('a':2,'b':1)");
});
