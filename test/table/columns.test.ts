import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { TableJoiner } from '../../src/analysis/engine/table/table-joiner.ts';
import { collect } from '../../src/collection/index.ts';
import { textDecoder } from '../../src/feeds/bytes/bytes.ts';
import { ALERT_FIELDS } from '../../src/feeds/fields/alert-fields.ts';
import { mergeRepeats } from '../../src/waze/index.ts';
import { alertsIn, anyAlert } from './support.ts';
import { tableOf } from './table-of.ts';

const usersUpTo = (length: number) => Array.from({ length }, (_, index) => ({ user: `u${index}` }));

function joined(...batches) {
  const joiner = new TableJoiner(ALERT_FIELDS);
  for (const batch of batches) joiner.append(tableOf(batch));
  return joiner.finish();
}

describe('packing', () => {
  it('gives back every value exactly', () => {
    fc.assert(
      fc.property(fc.array(anyAlert), (alerts) => {
        expect(alertsIn(tableOf(alerts))).toEqual(alerts);
      }),
    );
  });

  it('numbers texts from 1 in order of first appearance, with 0 for none', () => {
    const { city } = tableOf([{ city: 'Haifa' }, {}, { city: 'Acre' }, { city: 'Haifa' }]);
    expect([...city!.codes]).toEqual([1, 0, 2, 1]);
    expect(city!.ends).toHaveLength(3);
  });

  it('has no column for a field that no alert has', () => {
    const columns = Object.entries(tableOf([{ country: 'IL' }])).filter(([, value]) => value);
    expect(columns.map(([name]) => name)).toEqual(['length', 'country']);
  });

  it.each([
    [255, Uint8Array],
    [256, Uint16Array],
    [65_535, Uint16Array],
    [65_536, Uint32Array],
  ])('codes %i distinct texts in the narrowest array', (count, narrowest) => {
    const { codes, ...texts } = joined(usersUpTo(count)).reporter!;
    expect(codes).toBeInstanceOf(narrowest);
    expect(codes.every((code, row) => code === row + 1)).toBe(true);
    expect(textDecoder(texts)(count)).toBe(`u${count - 1}`);
  });
});

describe('joining', () => {
  it('merges as mergeRepeats does, wherever the batches are cut', () => {
    fc.assert(
      fc.property(fc.array(fc.array(anyAlert)), (batches) => {
        const expected = mergeRepeats(collect(batches.flat())).all();
        expect(alertsIn(joined(...batches))).toEqual(expected);
      }),
      { numRuns: 150 },
    );
  });

  it('keeps a column that only a late batch has in step with the rows', () => {
    const late = { city: 'Eilat', confidence: 2, time: 5, longitude: 34.9, latitude: 29.5 };
    const batches = [usersUpTo(3000), [late], usersUpTo(3000)];
    expect(alertsIn(joined(...batches))).toEqual(batches.flat());
  });

  it('tells apart texts whose hashes collide', () => {
    const alerts = [{ user: 'user20236568' }, { user: 'user21094043' }];
    expect(alertsIn(joined(alerts))).toEqual(alerts);
  });

  it('gives equal texts one code, however they were packed', () => {
    const { reporter } = joined(
      [{ user: 'zoë' }, { user: 'bo' }, { user: 'zoë' }],
      [{ user: 'bo' }],
    );
    expect([...reporter!.codes]).toEqual([1, 2, 1, 2]);
  });
});

it('gives each text back, whatever the order of asking and the alphabet of its neighbours', () => {
  const streets = Array.from({ length: 900 }, (_, n) => (n === 400 ? 'São João' : `Road ${n}`));
  const text = textDecoder(tableOf(streets.map((street) => ({ street }))).street);
  const places = [...streets.keys()];
  for (const order of [places, places.toReversed(), places.map((n) => (n * 7) % 900), places]) {
    expect(order.map((n) => text(n + 1))).toEqual(order.map((n) => streets[n]));
  }
});
