import { expect, test, vi } from 'vitest';
import { connect, Model, Pivot } from '../../src/relations/index.ts';
import { openDatabase } from './models.ts';

class Team extends Model {
  static modelName = 'Team';
  static table = 'teams';
}

class Plain extends Model {
  static modelName = 'User';
  static table = 'users';
}

/** Two users and two teams, and pivot rows that no relation has read or written. */
async function prepare(User, tables) {
  const entries = Object.entries(tables);
  const db = openDatabase(Object.fromEntries(entries.map(([name, { schema }]) => [name, schema])));
  connect(db, [User, Team]);
  const [user] = await User.createMany([{ code: 2 }, { code: 1 }]);
  const [team] = await Team.createMany([{}, {}]);
  for (const [name, { rows }] of entries) await db[name].bulkAdd(rows);
  return { db, user, team };
}

const seats = {
  schema: '[holder+place]',
  rows: [
    { holder: 1, place: 2 },
    { holder: 2, place: 1 },
    { holder: 2, place: 2 },
  ],
};
const conventional = {
  schema: '[teamId+userId]',
  rows: [1, 2].map((userId) => ({ userId, teamId: 1 })),
};
const seated = (model) => model.belongsToMany(Team, 'seats', 'holder', 'place');

class Seat extends Pivot {
  static table = 'seats';
}

test.each([
  [
    'overrides every name',
    class extends Plain {
      teams() {
        return this.belongsToMany(Team, 'seats', 'holder', 'place').orderBy('name');
      }
    },
  ],
  [
    'takes a parameter',
    class extends Plain {
      teams(rank) {
        return this.belongsToMany(Team, 'seats', 'holder', 'place').wherePivot('rank', rank);
      }
    },
  ],
  [
    'gets its table from its pivot class',
    class extends Plain {
      teams() {
        return this.belongsToMany(Team, undefined, 'holder', 'place').using(Seat);
      }
    },
  ],
])('deleting on either side finds a relation that %s', async (_, User) => {
  const { db, user, team } = await prepare(User, { seats });
  await user.delete();
  await team.delete();
  expect(await db.seats.toArray()).toEqual([{ holder: 2, place: 2 }]);
});

test('a relation that a helper builds is known once it has been used', async () => {
  const { db, user } = await prepare(Plain, { seats });
  await seated(user).count();
  await user.delete();
  expect(await db.seats.toArray()).toEqual(seats.rows.slice(1));
});

test('tables with conventional names need no declaration, and other tables are left alone', async () => {
  const mark = (markableType, teamId) => ({ markableType, markableId: 1, teamId, userId: 1 });
  const { db, user, team } = await prepare(Plain, {
    team_user: conventional,
    visits: conventional,
    markables: {
      schema: '[markableType+markableId+teamId], userId',
      rows: [mark('User', 2), mark('Post', 1), mark('Post', 2)],
    },
  });
  await user.delete();
  expect(await db.team_user.toArray()).toEqual([{ userId: 2, teamId: 1 }]);
  await team.delete();
  expect(await db.markables.toArray()).toEqual([mark('Post', 2)]);
  expect([await db.team_user.count(), await db.visits.count()]).toEqual([0, 2]);
});

test('a declaration wins over the conventions', async () => {
  class User extends Plain {
    teams() {
      return this.belongsToMany(Team, undefined, undefined, undefined, 'code');
    }
  }
  const { db, user } = await prepare(User, { team_user: conventional });
  await user.delete();
  expect(await db.team_user.toArray()).toEqual([{ userId: 1, teamId: 1 }]);
});

test("deleting lets no model's method write, fail or do its other work", async () => {
  const effect = vi.fn();
  class User extends Plain {
    announce() {
      effect();
    }
    found() {
      return this.belongsToMany(Team).create().then(effect);
    }
    touch() {
      return this.save().then(() => this.belongsToMany(Team));
    }
    namesakes() {
      return this.belongsToMany(Team).where('name', this.name.trim());
    }
  }
  const { db, user } = await prepare(User, { team_user: conventional });
  await user.delete();
  const counts = await Promise.all(
    [db.users, db.teams, db.team_user].map((table) => table.count()),
  );
  expect([counts, effect.mock.calls]).toEqual([[1, 2, 1], []]);
});
