import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { openRejected } from '../../src/analysis/engine/stored/segment.ts';
import { StoredTableError } from '../../src/analysis/engine/stored/stored-table.ts';
import { checkStoredTable, storeTables } from '../../src/analysis/engine/stored/whole-table.ts';
import { alertsIn, anyAlert, openTable, sourceOfWhole } from './support.ts';
import { tableOf } from './table-of.ts';

const alerts = [{ user: 'zelda', reliability: 7.5 }, { user: 'yorick' }, {}, { user: 'zelda' }];
const reject = { file: 'a.json', position: 3, reason: 'No country', text: '{"user":"xavier"}' };
const stored = storeTables({ alerts: tableOf(alerts), jams: null, snapshots: null }, [reject]);
const PARTS = ['columns', 'reporters', 'rejected'] as const;

async function edited(blob: Blob, edit: (bytes: Uint8Array) => void) {
  const bytes = new Uint8Array(await blob.arrayBuffer());
  edit(bytes);
  return new Blob([bytes]);
}

describe('a stored table', () => {
  it('opens as it was stored', async () => {
    await fc.assert(
      fc.asyncProperty(fc.array(anyAlert), async (some) => {
        const table = storeTables({ alerts: tableOf(some), jams: null, snapshots: null }, []);
        expect(alertsIn(await openTable(table))).toEqual(some);
        expect(await checkStoredTable(table)).toBe(some.length);
      }),
      { numRuns: 40 },
    );
    expect(await openRejected(sourceOfWhole(stored))).toEqual([reject]);
  });

  it('has no name in its columns', async () => {
    expect(await stored.columns.text()).not.toMatch(/zelda|yorick|xavier/);
  });

  it('numbers its reporters, and lists its rejects without text, from the columns alone', async () => {
    const { columns } = stored;
    const users = alertsIn(await openTable({ columns })).map(({ user }) => user);
    expect(users).toEqual(['Reporter 1', 'Reporter 2', undefined, 'Reporter 1']);
    expect(await openRejected(sourceOfWhole({ columns }))).toEqual([{ ...reject, text: null }]);
  });
});

describe('a table that cannot be trusted', () => {
  it.each(PARTS)('is refused when any one byte of its %s changes', async (part) => {
    for (let place = 0; place < stored[part].size; place++) {
      const blob = await edited(stored[part], (bytes) => (bytes[place]! ^= 0x10));
      const table = { ...stored, [part]: blob };
      const opening = Promise.all([openTable(table), openRejected(sourceOfWhole(table))]);
      await expect(opening).rejects.toThrow(StoredTableError);
    }
  });

  it.each([0, 10, 40, -1])('is refused when it is cut at byte %i', async (end) => {
    const columns = stored.columns.slice(0, end);
    await expect(checkStoredTable({ ...stored, columns })).rejects.toThrow(/damaged.*cut short/);
  });

  it('is refused when something follows its end', async () => {
    const reporters = new Blob([stored.reporters, 'x']);
    await expect(checkStoredTable({ ...stored, reporters })).rejects.toThrow(/too long/);
  });

  it('says so when it is from a newer version', async () => {
    const columns = await edited(stored.columns, (bytes) => (bytes[4] = 4));
    await expect(openTable({ columns })).rejects.toMatchObject({
      problem: 'newer',
      message: expect.stringContaining('newer version'),
    });
  });

  it('is refused when its parts are mixed up', async () => {
    const { reporters } = storeTables(
      { alerts: tableOf([{ user: 'one' }]), jams: null, snapshots: null },
      [],
    );
    await expect(openTable({ ...stored, reporters })).rejects.toThrow(/another table/);
    await expect(openTable({ columns: stored.rejected })).rejects.toThrow(/swapped/);
  });
});
