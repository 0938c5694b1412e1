import fc from 'fast-check';
import { expect, test } from 'vitest';
import { densityClasses } from '../../src/features/explore/map/density-classes.ts';

test("every count belongs to exactly one of the legend's ranges", () => {
  const anyCounts = fc.array(
    fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 1e7 })),
  );
  fc.assert(
    fc.property(anyCounts, (counts) => {
      const classes = densityClasses({ cells: counts.map((count) => ({ count })) }, 'light');
      for (const count of counts) {
        expect(classes.filter(({ min, max }) => min <= count && count <= max)).toHaveLength(1);
      }
    }),
  );
});
