import fc from 'fast-check';
import { expect, test } from 'vitest';
import { densityClasses, rankOf, regionClasses } from '../../src/explore/map/count-classes.ts';
import { problemWithTileUrl, tileAddresses } from '../../src/explore/map/street-map.ts';

test("every count lies within the words of its legend's range", () => {
  const anyCounts = fc.array(
    fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 1e7 })),
  );
  fc.assert(
    fc.property(anyCounts, (counts) => {
      const both = [
        densityClasses(Uint32Array.from(counts), 'light'),
        regionClasses(counts, 'dark'),
      ];
      for (const classes of both) {
        for (const count of counts) {
          const { words } = classes[rankOf(classes, count)];
          const [from, to = words.includes('more') ? Infinity : from] = words
            .replaceAll(',', '')
            .match(/\d+/g)
            .map(Number);
          expect(count >= from && count <= to, `${count} in ${words}`).toBe(true);
        }
      }
    }),
  );
});

test('a tile address made for Leaflet is expanded, and one with an unknown blank is refused', () => {
  const address = 'https://{s}.example.com/{z}/{x}/{y}{r}.png';
  expect(problemWithTileUrl(address)).toBeNull();
  expect(tileAddresses(address)).toEqual(
    ['a', 'b', 'c'].map((server) => `https://${server}.example.com/{z}/{x}/{y}{ratio}.png`),
  );
  expect(problemWithTileUrl(`${address}?key={apikey}`)).toContain('{apikey}');
});
