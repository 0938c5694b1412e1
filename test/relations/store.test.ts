import { describe, expect, test, vi } from 'vitest';
import { connect } from '../../src/relations/index.ts';
import { Team } from './models.ts';
import { onEachStore } from './stores.ts';

const FIRST = { version: 1, stores: { teams: '++id', notes: 'id' } };

onEachStore(({ open, openDatabase, newPlace }) => {
  test('a row comes back with the values that it was given', async () => {
    const teams = (await openDatabase()).table('teams');
    const row = {
      id: 'a\0"\ud800',
      numbers: [NaN, -0, Infinity, 0.1 + 0.2, 2n ** 70n],
      nested: { absent: undefined, at: new Date(1), pattern: /a/gi, $type: 'Date' },
      groups: new Map([[1, new Set(['$type', null])]]),
      bytes: [Uint8Array.of(1, 2, 3).subarray(1), Float64Array.of(0.5), new ArrayBuffer(2)],
    };
    await teams.insert([row, { file: new Blob(['text'], { type: 'text/plain' }) }]);
    const [{ file }, stored] = await teams.read();
    expect(stored).toStrictEqual(row);
    expect([file.type, await file.text()]).toEqual(['text/plain', 'text']);
    await expect(teams.insert([{}, { run() {} }])).rejects.toThrow();
    expect(await teams.count()).toBe(2);
  });

  test('counted keys are never used again, and follow the highest that was given', async () => {
    const teams = (await openDatabase()).table('teams');
    expect(await teams.insert([{}, { id: 7 }, { id: 'x' }, {}])).toEqual([1, 7, 'x', 8]);
    await teams.clear();
    expect(await teams.insert([{}])).toEqual([9]);
    await expect(teams.insert([{ id: true }])).rejects.toHaveProperty('name', 'DataError');
  });

  describe('a new version', () => {
    async function openFirst() {
      const place = newPlace();
      const store = await open([FIRST], place);
      await store.table('teams').insert([{ name: 'B' }, { name: 'A' }, { name: 'gone' }]);
      await store.table('teams').delete([3]);
      await store.table('notes').insert([{ id: 1, text: 'kept' }]);
      return place;
    }

    test('adds indexes, converts rows and drops tables, once', async () => {
      const place = await openFirst();
      const upgrade = vi.fn(async (store) => {
        const [{ text }] = await store.table('notes').read();
        connect(store, [Team]);
        await Team.where('name', 'A').update({ note: text });
        expect(await Team.where('note', text).count()).toBe(1);
      });
      const versions = [
        FIRST,
        { version: 2, stores: { teams: '++id, &name', notes: null }, upgrade },
        { version: 3, stores: { teams: '++id, &name, note' } },
      ];
      await open(versions, place);
      const store = connect(await open(versions, place), [Team]);

      expect((await Team.orderBy('name').first()).toJSON()).toEqual({
        id: 2,
        name: 'A',
        note: 'kept',
      });
      expect((await Team.create({ name: 'C' })).id).toBe(4);
      await expect(Team.create({ name: 'B' })).rejects.toHaveProperty('name', 'ConstraintError');
      expect(store.tables().map(({ name }) => name)).toEqual(['teams']);
      await open(versions, newPlace());
      expect(upgrade).toHaveBeenCalledOnce();
    });

    test('changes nothing if it fails', async () => {
      const place = await openFirst();
      const upgrade = async (store) => {
        await store.table('teams').clear();
        throw new Error('Halfway');
      };
      const second = { version: 2, stores: { teams: '++id, name', notes: null }, upgrade };
      await expect(open([FIRST, second], place)).rejects.toThrow('Halfway');
      const store = await open([FIRST], place);
      expect([await store.table('teams').count(), await store.table('notes').count()]).toEqual([
        2, 1,
      ]);
    });
  });
});
