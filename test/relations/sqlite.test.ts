// What SQLite does and Dexie cannot. The rest of this folder runs on both.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'libsql';
import { describe, expect, test } from 'vitest';
import { ConfigurationError, connect } from '../../src/relations/index.ts';
import { Role, Team } from './models.ts';
import { sqliteStores } from './stores.ts';
import { named, names } from './support.ts';

const { open, openDatabase, newPlace } = sqliteStores();
const version = (number, teams) => ({ version: number, stores: { teams } });

/** A promise, and the function that fulfils it. */
function signal() {
  let send;
  return [new Promise((resolve) => (send = resolve)), send];
}

describe('transactions', () => {
  test.each(['a file', ':memory:'])(
    'of many callers at once lose no update in %s',
    async (place) => {
      const store = await openDatabase({}, place === 'a file' ? newPlace() : place);
      await Team.create({ score: 0 });
      const request = (i) =>
        store.transaction('rw', async () => {
          const team = await Team.first();
          await sleep(1);
          await team.update({ score: team.score + 1 });
          if (i % 5 === 0) throw new Error('Refused');
        });
      const reads = Array.from({ length: 200 }, () => Team.count());
      await Promise.allSettled(Array.from({ length: 50 }, (_, i) => request(i)));
      expect([await Team.sum('score'), new Set(await Promise.all(reads))]).toEqual([
        40,
        new Set([1]),
      ]);
    },
  );

  test('that read neither wait for a writer nor see its work', async () => {
    const store = await openDatabase();
    const [written, haveWritten] = signal();
    const [read, haveRead] = signal();
    const writing = store.transaction('rw', async () => {
      await Team.create();
      haveWritten();
      await read;
    });
    await written;
    const counts = await store.transaction('r', async () => {
      const before = await Team.count();
      haveRead();
      await writing;
      return [before, await Team.count()];
    });
    expect([...counts, await Team.count()]).toEqual([0, 0, 1]);
  });

  test('go on after a call that failed halfway, without its writes', async () => {
    const store = await openDatabase();
    await store.transaction('rw', async () => {
      const calls = [named('a'), named('b', 'a'), named('c')].map((rows) => Role.createMany(rows));
      await Promise.allSettled(calls);
    });
    expect(await names(Role.all())).toEqual(['a', 'c']);
  });

  test('refuse a late call after a rollback, and run it alone after a commit', async () => {
    const store = await openDatabase();
    const [ended, end] = signal();
    const late = [];
    const work = (name) => async () => {
      late.push(ended.then(() => Team.create({ name })));
      if (name === 'failed') throw new Error('Refused');
    };
    await Promise.allSettled(['failed', 'kept'].map((name) => store.transaction('rw', work(name))));
    end();
    await expect(late[0]).rejects.toThrow('was rolled back');
    await late[1];
    expect(await names(Team.all())).toEqual(['kept']);
  });

  test('write nothing more once SQLite has rolled back by itself', async () => {
    const place = newPlace();
    const store = await openDatabase({}, place);
    const other = new Database(place);
    other.exec(
      `CREATE TRIGGER full BEFORE INSERT ON roles BEGIN SELECT RAISE(ROLLBACK, 'No room'); END`,
    );
    other.close();
    const request = store.transaction('rw', async () => {
      await Team.create();
      await expect(Role.create()).rejects.toThrow('No room');
      await Team.create();
    });
    await expect(request).rejects.toThrow('was rolled back');
    expect(await Team.count()).toBe(0);
  });
});

describe('the file', () => {
  test('keeps its rows after closing, which waits for running work', async () => {
    const place = newPlace();
    const store = await openDatabase({}, place);
    const saving = store.transaction('rw', () => sleep(5).then(() => Team.create({ name: 'a' })));
    await store.close();
    await saving;
    await expect(Team.count()).rejects.toThrow('The database is closed.');

    const other = new Database(place);
    const read = (sql) => other.prepare(sql).raw().all().flat();
    expect(read('PRAGMA journal_mode')).toEqual(['wal']);
    expect(read(`SELECT _json ->> 'name' FROM teams WHERE id = 1`)).toEqual(['a']);
    other.close();
  });

  test('takes any text as a value or a name', async () => {
    const name = `x"; DROP TABLE teams; --'`;
    const store = await open([{ version: 1, stores: { teams: '++id, order', [name]: 'a"b' } }]);
    connect(store, [Team]);
    await store.table(name).insert([{ 'a"b': name }]);
    await Team.create({ order: name });
    expect([await Team.where('order', name).count(), await Team.where(name, 1).count()]).toEqual([
      1, 0,
    ]);
  });

  test('keeps every row when a large table gets an index', async () => {
    const place = newPlace();
    const rows = Array.from({ length: 2500 }, (_, n) => ({ n }));
    await (await open([version(1, '++id')], place)).table('teams').insert(rows);
    connect(await open([version(1, '++id'), version(2, '++id, n')], place), [Team]);
    expect(await Team.where('n', '>=', 0).count()).toBe(2500);
  });

  test.each([
    [[version(1, '++id')], 'is at version 2, but this program only knows up to 1'],
    [[version(2, '++id, name')], 'Put the change in a new version'],
    [[version(3, 'code')], 'The key of the table "teams" cannot be changed'],
    [[version(3, '++id, [a+')], 'cannot have the index "[a+"'],
    [[version(3, '++id'), version(3, '++id')], 'rising whole numbers'],
    [{ teams: '++id' }, 'A schema is a list'],
  ])('is not opened with the schema %j', async (versions, message) => {
    const place = newPlace();
    await open([version(2, '++id')], place);
    const error = await open(versions, place).catch((failure) => failure);
    expect([error instanceof ConfigurationError, error.message]).toEqual([
      true,
      expect.stringContaining(message),
    ]);
  });

  test('must be a database, in a folder that exists', async () => {
    const place = newPlace();
    await expect(openDatabase({}, join(place, 'inside.db'))).rejects.toThrow(
      'Its folder must exist',
    );
    writeFileSync(place, 'Plain text, which is left as it is.');
    await expect(openDatabase({}, place)).rejects.toThrow('not a database');
  });

  test('cannot hold a value that contains itself', async () => {
    await openDatabase();
    const loop = {};
    await expect(Team.create(Object.assign(loop, { loop }))).rejects.toThrow('contains itself');
  });
});
