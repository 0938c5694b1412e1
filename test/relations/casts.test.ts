import fc from 'fast-check';
import { beforeEach, describe, expect, test } from 'vitest';
import { ConfigurationError, connect, Pivot } from '../../src/relations/index.ts';
import { Post, Role, Team, User } from './models.ts';
import { onEachStore } from './stores.ts';
import { names, recordReads, rowOf } from './support.ts';

class Club extends Team {
  static casts = {
    size: 'int',
    fee: 'float',
    code: 'string',
    open: 'boolean',
    since: 'date',
    prefs: 'json',
    tags: 'array',
  };
}

const RAW = {
  size: '42',
  fee: '1.5',
  code: 7,
  open: '0',
  since: '2030-01-02',
  prefs: '{"theme":"dark"}',
  tags: '[1]',
};
const CAST = {
  size: 42,
  fee: 1.5,
  code: '7',
  open: false,
  since: new Date('2030-01-02'),
  prefs: { theme: 'dark' },
  tags: [1],
};

onEachStore(({ openDatabase }) => {
  let db;
  beforeEach(async () => {
    db = await openDatabase({ teams: '++id, size, since, open, prefs.theme, [code+size]' });
  });

  test('every write stores the converted values', async () => {
    const clubs = [
      await Club.create(RAW),
      await Club.forceCreate(RAW),
      await (await Club.create()).update(RAW),
      await Object.assign(await Club.create(), RAW).save(),
    ];
    await Club.create();
    await Club.where('id', 5).update(RAW);
    const rows = [1, 2, 3, 4, 5].map((id) => ({ id, ...CAST }));
    expect(await db.table('teams').read()).toEqual(rows);
    expect(clubs.map((club) => club.toJSON())).toEqual(rows.slice(0, 4));
    expect(new Club({ ...RAW, size: null }).getAttributes()).toEqual({ ...CAST, size: null });
  });

  test.each([
    ['size', 'many'],
    ['size', 1.5],
    ['size', '9007199254740993'],
    ['fee', ''],
    ['code', {}],
    ['open', 'no'],
    ['since', '2030-02-30'],
    ['since', '02/01/2030'],
    ['tags', '[1'],
  ])('%s refuses %j, but shows it if it is stored already', async (column, value) => {
    const club = await Team.create({ [column]: value }).then(({ id }) => Club.find(id));
    expect((await club.update({ name: 'a' }))[column]).toEqual(value);
    const message = `The column "${column}" is cast to`;
    await expect(Club.create({ [column]: value })).rejects.toThrow(message);
    await expect(club.update({ name: 'b', [column]: value })).rejects.toThrow(message);
    await expect(Club.query().update({ name: 'b', [column]: value })).rejects.toThrow(message);
    expect(await names(Club.all())).toEqual(['a']);
  });

  describe('a row that is older than the casts', () => {
    beforeEach(() => Team.create(RAW));

    test('is shown converted, and only what is assigned is written', async () => {
      const club = await Club.first();
      expect(club.toJSON()).toEqual({ id: 1, ...CAST });
      await club.update({ name: 'a' });
      await (await club.refresh()).save();
      expect(await rowOf(db, 'teams', 1)).toEqual({ id: 1, name: 'a', ...RAW });
      expect([await Club.query().value('since'), club.size]).toEqual([CAST.since, 42]);
    });

    test('is found with the newer ones, by either form of a value', async () => {
      await Club.create(RAW);
      for (const [column, value] of [...Object.entries(RAW), ...Object.entries(CAST)]) {
        expect([column, await Club.where(column, value).count()]).toEqual([column, 2]);
      }
      expect(await Club.where('prefs.theme', 'dark').count()).toBe(2);
      expect(await Club.where('since', 'like', '2030-%').count()).toBe(2);
      expect(await Club.whereNotIn('size', ['42']).delete()).toBe(0);
    });
  });

  test('old and new rows give the answers that converted rows do', async () => {
    const size = fc.constantFrom(1, 2, 10, '1', '2', '10', null);
    const code = fc.constantFrom(1, '1', '2');
    const step = fc.oneof(
      fc.tuple(fc.constant('where'), fc.constant('size'), fc.constantFrom('=', '<', '>='), size),
      fc.tuple(fc.constant('where'), fc.constant('code'), fc.constant('='), code),
      fc.tuple(fc.constant('orderBy'), fc.constant('size'), fc.constantFrom('asc', 'desc')),
    );
    const convert = (column, value) => value && { size: Number, code: String }[column](value);
    const property = fc.asyncProperty(
      fc.array(fc.record({ size, code }), { maxLength: 6 }),
      fc.array(step, { maxLength: 3 }),
      async (rows, steps) => {
        await Promise.all(['teams', 'posts'].map((name) => db.table(name).clear()));
        for (const [i, { size, code }] of rows.entries()) {
          await Team.create({ id: i + 1, size, code });
          await Post.create({ id: i + 1, size: convert('size', size), code: String(code) });
        }
        let [cast, plain] = [Club.query(), Post.query()];
        for (const [method, column, how, ...value] of steps) {
          cast = cast[method](column, how, ...value);
          plain = plain[method](column, how, ...value.map((each) => convert(column, each)));
        }
        const ids = async (query) => (await query.pluck('id')).all();
        expect(await ids(cast.limit(2))).toEqual(await ids(plain.limit(2)));
        expect(await cast.count()).toBe(await plain.count());
      },
    );
    await fc.assert(property, { numRuns: 60 });
  });

  test('an index is used once all its values have the type', async () => {
    await Club.createMany(Array.from({ length: 50 }, (_, size) => ({ size })));
    const readsOf = recordReads(db);
    const reads = await readsOf(async () => {
      expect(await Club.where('size', '7').value('id')).toBe(8);
    });
    expect(reads.map(({ rows }) => rows)).toEqual([1, 1, 1]);
  });

  test('timestamps, pivots and paths through relations are cast, and keys still pair', async () => {
    class Note extends Post {
      static casts = { createdAt: 'datetime', userId: 'string', votes: 'integer' };
    }
    class Rank extends Pivot {
      static casts = { rank: 'integer' };
    }
    class Writer extends User {
      static casts = { id: 'string' };
      notes() {
        return this.hasMany(Note);
      }
      ranks() {
        return this.belongsToMany(Role, Rank);
      }
    }
    const writer = await Writer.create({ name: 'a' });
    const note = await writer.notes().create({ votes: '3' });
    expect((await rowOf(db, 'posts', 1)).createdAt).toBeInstanceOf(Date);
    expect([note.userId, await writer.notes().count(), (await note.author().get()).id]).toEqual([
      '1',
      1,
      1,
    ]);
    expect(await names(Writer.where('notes.votes', '3').get())).toEqual(['a']);

    await writer.ranks().create({ name: 'r' }, { rank: '5' });
    expect((await rowOf(db, 'role_user', 1)).rank).toBe(5);
    expect((await writer.ranks().wherePivot('rank', '5').first()).pivot.rank).toBe(5);
  });

  test.each([{ fee: 'decimal:2' }, { fee: Number }, { 'a.b': 'int' }, 'fee'])(
    'connect refuses the casts %o',
    (casts) => {
      class Odd extends Team {
        static casts = casts;
      }
      expect(() => connect(db, [Odd])).toThrow(ConfigurationError);
    },
  );
});
