import { beforeEach, describe, expect, test } from 'vitest';
import { Collection } from '../../src/collection/index.ts';
import { connect, Model, ModelNotFoundError } from '../../src/relations/index.ts';
import { Comment, Post, Profile, SavedView, Tag, Team, User } from './models.ts';
import { onEachStore } from './stores.ts';
import { named, names, rowOf } from './support.ts';

onEachStore(({ openDatabase }) => {
  let db, team, user, other, post, view;
  beforeEach(async () => {
    db = await openDatabase();
    team = await Team.create({ name: 'team' });
    [user, other] = await team.users().createMany(named('user', 'other'));
    // The post and the view share the key 1, so only the type tells them apart.
    post = await user.posts().create({ name: 'post', votes: 10 });
    view = await SavedView.create({ name: 'view' });
  });

  test('hasOne', async () => {
    await user.profile().save(new Profile({ theme: 'dark' }));
    expect((await user.profile().get()).toJSON()).toEqual({
      id: 1,
      userId: user.id,
      theme: 'dark',
    });
    expect([await other.profile().get(), await other.profile().first()]).toEqual([null, null]);
  });

  describe('hasMany', () => {
    test('saves new and stored models for the parent, whatever key they carry', async () => {
      expect(await other.posts().get()).toEqual(new Collection());
      await other.posts().saveMany([post, new Post({ name: 'new', userId: user.id })]);
      expect([post.userId, await names(other.posts().get())]).toEqual([other.id, ['post', 'new']]);
    });

    test('orWhere never reaches the rows of another parent', async () => {
      await other.posts().create({ name: 'theirs' });
      const either = user.posts().where('name', 'post').orWhere('name', 'theirs');
      expect(await names(either.get())).toEqual(['post']);
      expect(await either.delete()).toBe(1);
      expect([await names(Post.all()), await user.posts().find(2)]).toEqual([['theirs'], null]);
    });

    test('can be narrowed by its method', async () => {
      await user.posts().createMany([
        { name: 'dull', votes: 1 },
        { name: 'best', votes: 99 },
      ]);
      expect(await names(user.popularPosts().get())).toEqual(['best', 'post']);
      expect(await names((await user.load('popularPosts')).related('popularPosts'))).toEqual([
        'best',
        'post',
      ]);
    });

    test('refuses the wrong model, and a parent that is not stored', async () => {
      await expect(user.posts().save(view)).rejects.toThrow(
        'Expected a Post model, but got: SavedView.',
      );
      await expect(new User().posts().create()).rejects.toThrow('save it first');
      await other.forceDelete();
      await expect(other.posts().create()).rejects.toThrow(ModelNotFoundError);
      expect(await new User().posts().count()).toBe(0);
    });
  });

  describe('belongsTo', () => {
    test('associates and dissociates, and forgets the loaded owner', async () => {
      await post.load('author');
      await post.author().associate(other);
      expect(() => post.related('author')).toThrow('not loaded');
      expect((await (await Post.first()).author().get()).name).toBe('other');
      await post.author().associate(user.id);
      await expect(post.author().associate(99)).rejects.toThrow(ModelNotFoundError);
      expect(post.userId).toBe(user.id);
      await post.author().dissociate();
      expect([(await rowOf(db, 'posts', 1)).userId, await post.author().get()]).toEqual([
        null,
        null,
      ]);
    });

    test('leaves a new model to be saved later', async () => {
      const draft = await new Post().author().associate(other);
      expect(await other.posts().count()).toBe(0);
      await draft.save();
      expect(await other.posts().count()).toBe(1);
    });
  });

  test('hasManyThrough', async () => {
    await other.posts().create({ name: 'second' });
    await (await User.create()).posts().create({ name: 'outside' });
    expect(await names(team.posts().get())).toEqual(['post', 'second']);
    await user.delete();
    expect(await names(team.posts().get())).toEqual(['second']);
  });

  test('morphOne', async () => {
    await view.summary().create({ name: 'of the view' });
    expect([(await view.summary().get()).name, await post.summary().get()]).toEqual([
      'of the view',
      null,
    ]);
  });

  test('morphMany and morphTo', async () => {
    await post.comments().create({ name: 'a' });
    const comment = await view.comments().create({ name: 'b' });
    await Comment.create({ name: 'about nothing' });
    expect(comment).toMatchObject({ commentableId: 1, commentableType: 'SavedView' });
    const comments = await Comment.with('commentable.tags').get();
    expect(comments.map((each) => each.related('commentable')?.constructor).all()).toEqual([
      Post,
      SavedView,
      undefined,
    ]);
    expect(await names(Comment.where('commentable.name', 'view').get())).toEqual(['b']);

    await comment.commentable().associate(post);
    expect(await names(post.comments().get())).toEqual(['a', 'b']);
    await comment.commentable().dissociate();
    expect(await rowOf(db, 'comments', 2)).toMatchObject({
      commentableId: null,
      commentableType: null,
    });
    await expect(comment.commentable().associate(1)).rejects.toThrow('a key has no type');
    await comment.update({ commentableId: 1, commentableType: 'Ghost' });
    await expect(comment.commentable().get()).rejects.toThrow('No model named "Ghost"');
  });

  test('morphToMany and morphedByMany', async () => {
    const [red, blue] = await Tag.createMany(named('red', 'blue'));
    await post.tags().attach([red, blue]);
    await red.savedViews().attach(view);
    await post.tags().sync(blue);
    expect([await names(post.tags().get()), await names(view.tags().get())]).toEqual([
      ['blue'],
      ['red'],
    ]);
    expect([await names(red.posts().get()), await names(blue.posts().get())]).toEqual([
      [],
      ['post'],
    ]);
  });

  test('a soft-deleted row appears in no relation, unless asked for', async () => {
    const tag = await post.tags().create();
    const comment = await post.comments().create();
    const role = await user.roles().create({ name: 'role' });
    await post.delete();
    for (const relation of [user.posts(), team.posts(), tag.posts(), comment.commentable()]) {
      expect([await relation.count(), await relation.withTrashed().count()]).toEqual([0, 1]);
    }
    expect(await User.whereHas('posts').count()).toBe(0);
    await user.delete();
    expect([await post.author().get(), await role.users().count()]).toEqual([null, 0]);
  });

  test('arguments override every convention', async () => {
    class Person extends Model {
      static modelName = 'Person';
      static table = 'people';
      boss() {
        return this.belongsTo(Person, 'reportsTo', 'code');
      }
      deputy() {
        return this.hasOne(Person, 'reportsTo', 'code');
      }
      staff() {
        return this.hasMany(Person, 'reportsTo', 'code');
      }
      juniors() {
        return this.hasManyThrough(Person, Person, 'reportsTo', 'reportsTo', 'code', 'code');
      }
      fans() {
        return this.morphMany(Person, 'idol', 'kind', 'ref', 'code');
      }
      idol() {
        return this.morphTo('idol', 'kind', 'ref', 'code');
      }
      follows() {
        return this.belongsToMany(Person, 'links', 'from', 'to', 'code', 'code');
      }
      marks() {
        return this.morphToMany(Person, 'mark', 'marked', 'from', 'to', 'code', 'code');
      }
      markedBy() {
        return this.morphedByMany(Person, 'mark', 'marked', 'to', 'from', 'code', 'code');
      }
      peers() {
        return this.belongsToMany(Person);
      }
    }
    const custom = await openDatabase({ people: '++id', links: '++id', marked: '++id' });
    connect(custom, [Person]);
    const a = await Person.create({ name: 'a', code: 'A' });
    const b = await a.staff().create({ name: 'b', code: 'B' });
    const c = await b.deputy().create({ name: 'c', code: 'C' });
    await a.fans().save(c);
    await a.follows().attach(b);
    await b.follows().attach(c);
    await a.marks().attach('C');

    expect(c).toMatchObject({ reportsTo: 'B', kind: 'Person', ref: 'A' });
    const firsts = [c.boss(), a.juniors(), c.idol(), a.follows(), c.markedBy()].map((each) =>
      each.first(),
    );
    expect(await names(Promise.all(firsts))).toEqual(['b', 'c', 'a', 'b', 'a']);
    expect(() => a.peers()).toThrow('Both pivot columns are "personId"');
    await b.delete();
    expect(await custom.table('links').count()).toBe(0);
  });

  test('save and saveMany take plain values as well as models', async () => {
    await openDatabase();
    const user = await User.create();
    expect(await user.posts().save({ name: 'a' })).toMatchObject({ id: 1, userId: user.id });
    await user.roles().saveMany([{ name: 'b' }]);
    expect(await names(user.roles().get())).toEqual(['b']);
  });

  test('an index is searched by its first column, however many follow', async () => {
    await openDatabase({ posts: '[userId+name+id]' });
    await User.createMany(named('a', 'b', 'c'));
    await Post.createMany([1, 2, 2, 3].map((userId, id) => ({ id, userId, name: `p${id}` })));
    const users = await User.with('posts').limit(2).get();
    const keys = users.map((user) => user.related('posts').pluck('name'));
    expect(keys.all()).toEqual([['p0'], ['p1', 'p2']]);
    expect(await users.last().posts().count()).toBe(2);
  });

  test('a declaration with arguments out of place is refused', () => {
    class Odd extends Team {
      image() {
        return this.morphTo(Comment, 'commentable');
      }
      members() {
        return this.hasMany(User, { foreignKey: 'teamId' });
      }
    }
    expect(() => new Odd().image()).toThrow('use morphOne');
    expect(() => new Odd().members()).toThrow('Expected the name of a column or a table');
  });

  describe('firstOrCreate and its kin', () => {
    test('find a row, or make one with both sets of values', async () => {
      expect((await Team.firstOrCreate({ name: 'team' }, { size: 1 })).toJSON()).toEqual({
        id: 1,
        name: 'team',
      });
      expect((await Team.firstOrNew({ name: 'new' }, { size: 2 })).toJSON()).toEqual({
        name: 'new',
        size: 2,
      });
      await Team.updateOrCreate({ name: 'team' }, { size: 3 });
      await Team.updateOrCreate({ name: 'new' }, { size: 4 });
      expect((await Team.pluck('size', 'name')).all()).toEqual({ team: 3, new: 4 });
    });

    test('make one row when they are called at once', async () => {
      const made = await Promise.all([1, 2, 3].map(() => Team.firstOrCreate({ name: 'once' })));
      expect([made.map(({ id }) => id), await Team.count()]).toEqual([[2, 2, 2], 2]);
    });

    test('keep to the parent, and give it the new row', async () => {
      expect(await other.posts().firstOrCreate({ name: 'post' })).toMatchObject({
        id: 2,
        userId: other.id,
      });
      expect(await user.posts().updateOrCreate({ name: 'post' }, { votes: 1 })).toMatchObject({
        id: 1,
        votes: 1,
      });
      await (await view.comments().firstOrNew({ name: 'draft' })).save();
      expect(await names(view.comments().get())).toEqual(['draft']);
      await user.team().firstOrCreate({ name: 'second' });
      expect((await User.find(user.id)).teamId).toBe(2);
      await expect(team.posts().firstOrCreate({ name: 'x' })).rejects.toThrow('cannot make one');
    });

    test('attach a row that exists already, through a pivot', async () => {
      await post.tags().firstOrCreate({ name: 'red' });
      await view.tags().updateOrCreate({ name: 'red' }, { shade: 1 });
      await view.tags().firstOrCreate({ name: 'red' }, { shade: 2 });
      expect([await Tag.count(), (await view.tags().pluck('shade')).all()]).toEqual([1, [1]]);
    });

    test('respect fillable, and refuse to make a row that would not match', async () => {
      class Guarded extends Team {
        static fillable = ['name'];
      }
      expect((await Guarded.updateOrCreate({ name: 'g' }, { size: 1 })).size).toBeUndefined();
      await expect(Guarded.firstOrCreate({ code: 'x' })).rejects.toThrow(
        '"code" of Team is not fillable',
      );
    });
  });
});
