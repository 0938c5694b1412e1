import { expect, test, vi } from 'vitest';
import { ConfigurationError, connect, Model, Pivot } from '../../src/relations/index.ts';
import { onEachStore } from './stores.ts';

class Team extends Model {
  static modelName = 'Team';
  static table = 'teams';
}

class Plain extends Model {
  static modelName = 'User';
  static table = 'users';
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

onEachStore(({ openDatabase }) => {
  /** Two users and two teams, and pivot rows that no relation has read or written. */
  async function prepare(User, tables) {
    const entries = Object.entries(tables);
    const db = await openDatabase(
      Object.fromEntries(entries.map(([name, { schema }]) => [name, schema])),
    );
    connect(db, [User, Team]);
    const [user] = await User.createMany([{ code: 2 }, { code: 1 }]);
    const [team] = await Team.createMany([{}, {}]);
    for (const [name, { rows }] of entries) await db.table(name).insert(rows);
    return { db, user, team };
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
      'is listed in pivots, and built by a helper',
      class extends Plain {
        static pivots = ['teams'];
        teams() {
          return seated(this);
        }
      },
    ],
    [
      'is called in brackets',
      class extends Plain {
        teams() {
          return this['belongsToMany'](/* of seats */ Team, Seat, 'holder', 'place');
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
    expect(await db.table('seats').read()).toEqual([{ holder: 2, place: 2 }]);
  });

  test('a relation that a helper builds is known once it has been used', async () => {
    const { db, user } = await prepare(Plain, { seats });
    await seated(user).count();
    await user.delete();
    expect(await db.table('seats').read()).toEqual(seats.rows.slice(1));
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
    expect(await db.table('team_user').read()).toEqual([{ userId: 2, teamId: 1 }]);
    await team.delete();
    expect(await db.table('markables').read()).toEqual([mark('Post', 2)]);
    expect([await db.table('team_user').count(), await db.table('visits').count()]).toEqual([0, 2]);
  });

  test('a declaration wins over the conventions', async () => {
    class User extends Plain {
      teams() {
        return this.belongsToMany(Team, undefined, undefined, undefined, 'code');
      }
    }
    const { db, user } = await prepare(User, { team_user: conventional });
    await user.delete();
    expect(await db.table('team_user').read()).toEqual([{ userId: 1, teamId: 1 }]);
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
      ['users', 'teams', 'team_user'].map((name) => db.table(name).count()),
    );
    expect([counts, effect.mock.calls]).toEqual([[1, 2, 1], []]);
  });

  test.each([
    '// Unlike this.belongsToMany(Team), this sends mail.',
    '/* this.morphToMany(Team, "x") */',
    'const text = "this.belongsToMany(Team)";',
    'const text = `${1} this.belongsToMany(${2})`;',
    'const pattern = /this.belongsToMany(.*)/;',
    'const belongsToManyCount = this.belongsToMany?.length;',
  ])('a method is not run for %s', async (mention) => {
    const effect = vi.fn();
    // Compiled from text, because the test runner would strip the comments.
    const User = new Function(
      'Plain',
      'effect',
      `return class extends Plain { announce() { ${mention}\n effect(); } }`,
    )(Plain, effect);
    const { user } = await prepare(User, {});
    await user.delete();
    expect(effect).not.toHaveBeenCalled();
  });

  test('a model that lists its pivots has no other method run', async () => {
    const effect = vi.fn();
    class User extends Plain {
      static pivots = [];
      announce() {
        effect();
        return this.belongsToMany(Team);
      }
    }
    const { user } = await prepare(User, {});
    await user.delete();
    expect(effect).not.toHaveBeenCalled();
  });

  test('a wrong name in pivots stops the deletion', async () => {
    class User extends Plain {
      static pivots = ['team'];
      team() {
        return this.belongsTo(Team);
      }
    }
    const { user } = await prepare(User, {});
    await expect(user.delete()).rejects.toThrow(ConfigurationError);
    User.pivots = ['taems'];
    await expect(user.delete()).rejects.toThrow('User has no relation "taems".');
    expect(await User.count()).toBe(2);
  });
});
