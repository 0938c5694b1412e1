// Compares the models on SQLite with the same queries written by hand.
// Usage: npm run bench:relations [-- --rounds 15]
import { deepStrictEqual } from 'node:assert';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import Database from 'libsql';
// The built library is what users run; tsx would add wrappers of its own to the source.
import { connect, Model } from '../../lib/relations/index.js';
import { openSqlite } from '../../lib/relations/sqlite/index.js';
import { describeMachine, markdownTable } from './support/table.ts';
import { median } from './support/timing.ts';

const { values: options } = parseArgs({ options: { rounds: { type: 'string', default: '15' } } });
const folder = mkdtempSync(join(tmpdir(), 'milepost-bench-'));

class User extends Model {
  static modelName = 'User';
  static table = 'users';
  posts() {
    return this.hasMany(Post);
  }
  roles() {
    return this.belongsToMany(Role);
  }
}
class Post extends Model {
  static modelName = 'Post';
  static table = 'posts';
}
class Role extends Model {
  static modelName = 'Role';
  static table = 'roles';
}

const STORES = {
  users: '++id',
  posts: '++id, userId, votes',
  roles: '++id',
  role_user: '[userId+roleId]',
};
const many = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** Synthetic rows: each user has ten posts and ten roles. */
const makeTables = (size) => ({
  users: many(size / 10, (i) => ({ id: i + 1, name: `user ${i}` })),
  posts: many(size, (i) => ({
    id: i + 1,
    userId: (i % (size / 10)) + 1,
    title: `post ${i}`,
    votes: i % 97,
  })),
  roles: many(100, (i) => ({ id: i + 1, name: `role ${i}` })),
  role_user: many(size, (i) => ({ userId: Math.floor(i / 10) + 1, roleId: (i % 100) + 1 })),
});

async function openFilled(size) {
  const store = await openSqlite(join(folder, `${size}.db`), [{ version: 1, stores: STORES }]);
  for (const [name, rows] of Object.entries(makeTables(size))) await store.table(name).insert(rows);
  return store;
}

/** The same rows as one would store them by hand: a column for each field. */
function openByHand(size) {
  const db = new Database(join(folder, 'by-hand.db'));
  db.exec(`PRAGMA journal_mode = WAL;
    CREATE TABLE users (id INTEGER PRIMARY KEY, name TEXT);
    CREATE TABLE posts (id INTEGER PRIMARY KEY, userId INTEGER, title TEXT, votes INTEGER);
    CREATE INDEX posts_by_user ON posts (userId);
    CREATE TABLE roles (id INTEGER PRIMARY KEY, name TEXT);
    CREATE TABLE role_user (userId INTEGER, roleId INTEGER, PRIMARY KEY (userId, roleId));
    BEGIN`);
  for (const [name, rows] of Object.entries(makeTables(size))) {
    const insert = db.prepare(`INSERT INTO ${name} VALUES (${Object.keys(rows[0]).fill('?')})`);
    for (const row of rows) insert.run(Object.values(row));
  }
  db.exec('COMMIT');
  return db;
}

function eagerByHand(db) {
  const whereIn = (table, column, keys) =>
    db.prepare(`SELECT * FROM ${table} WHERE ${column} IN (${keys.map(() => '?')})`).all(keys);
  const usersWith = (name) =>
    new Map(
      db
        .prepare('SELECT * FROM users')
        .all()
        .map((user) => [user.id, { ...user, [name]: [] }]),
    );
  return {
    posts() {
      const users = usersWith('posts');
      for (const post of whereIn('posts', 'userId', [...users.keys()]))
        users.get(post.userId).posts.push(post);
      return [...users.values()];
    },
    roles() {
      const users = usersWith('roles');
      const pivots = whereIn('role_user', 'userId', [...users.keys()]);
      const keys = [...new Set(pivots.map(({ roleId }) => roleId))];
      const roles = new Map(whereIn('roles', 'id', keys).map((role) => [role.id, role]));
      for (const pivot of pivots)
        users.get(pivot.userId).roles.push({ ...roles.get(pivot.roleId), pivot });
      return [...users.values()];
    },
  };
}

/** The median time of one call to each of two contenders, which take turns to go first. */
async function compare(first, second, calls = 1) {
  const runs = [[], []];
  for (let round = 0; round < Number(options.rounds); round++) {
    for (const which of round % 2 ? [1, 0] : [0, 1]) {
      const start = performance.now();
      for (let call = 0; call < calls; call++) await [first, second][which]();
      runs[which].push({ ms: (performance.now() - start) / calls });
    }
  }
  return runs.map((each) => median(each));
}

const rows = [];
function report(measure, [ms, baseMs], goal) {
  const verdict = goal ? [`${goal} or less`, ms / baseMs <= goal ? 'met' : 'missed'] : ['', ''];
  const times = `${ms.toPrecision(3)} ms ÷ ${baseMs.toPrecision(3)} ms`;
  rows.push([measure, `${(ms / baseMs).toFixed(2)} (${times})`, ...verdict]);
}

const [small, middle, large] = [
  await openFilled(1000),
  await openFilled(10_000),
  await openFilled(100_000),
];
const on = (store, query) => () => {
  connect(store, [User, Post, Role]);
  return query();
};

for (const [relation, byHand] of Object.entries(eagerByHand(openByHand(10_000)))) {
  const byModels = on(middle, () => User.with(relation).get());
  deepStrictEqual(JSON.parse(JSON.stringify(await byModels())), byHand());
  report(`Eager loading 10,000 ${relation} ÷ by hand`, await compare(byModels, byHand), 5);
}

for (const [measure, query, goal] of [
  ['`first()`', () => Post.first(), 2],
  ['`first()` in index order, descending', () => Post.orderBy('votes', 'desc').first(), 2],
  ['The first page of 25, with its total', () => Post.orderBy('id', 'desc').paginate(1, 25)],
]) {
  const times = await compare(on(large, query), on(small, query), 200);
  report(`${measure}: 100,000 rows ÷ 1,000`, times, goal);
}

const page = (number) => on(large, () => Post.orderBy('id', 'desc').paginate(number, 25));
report('The last page of 100,000 rows ÷ the first', await compare(page(4000), page(1), 20));

for (const store of [small, middle, large]) await store.close();
rmSync(folder, { recursive: true });
console.log(`${describeMachine()}. Medians of ${options.rounds} runs.

${markdownTable(['Measure', 'Result', 'Goal', 'Verdict'], rows)}`);
