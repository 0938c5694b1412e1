import { describe, expectTypeOf, test } from 'vitest';
import type { Collection } from '../../src/collection/index.ts';
import { Model, type Page, type PivotChanges, type RowOf } from '../../src/relations/index.ts';
import { Grant, Post, Role, Team, User } from './models.ts';
import type { Comment, Profile, SavedView, UserRow } from './models.ts';

declare const user: User;
declare const post: Post;
declare const comment: Comment;

describe('models', () => {
  test('attributes are properties', () => {
    expectTypeOf(user.name).toEqualTypeOf<string>();
    expectTypeOf<RowOf<User>>().toEqualTypeOf<UserRow>();
    expectTypeOf(user.toJSON().roles?.[0]?.permissions?.[0]?.name).toEqualTypeOf<
      string | undefined
    >();
    // @ts-expect-error no such column
    expectTypeOf(user.nickname);
  });

  test('statics give the subclass', async () => {
    expectTypeOf(await User.create({ name: 'Analyst' })).toEqualTypeOf<User>();
    expectTypeOf(await User.find(1)).toEqualTypeOf<User | null>();
    expectTypeOf(await User.all()).toEqualTypeOf<Collection<User>>();
    expectTypeOf(await user.update({ age: 3 })).toEqualTypeOf<User>();
    // @ts-expect-error a name is a string
    await User.create({ name: 1 });
    // @ts-expect-error no such column
    await user.update({ nickname: '' });
  });

  test('settings need no annotations', async () => {
    class Account extends User {
      static guarded = ['active'];
      static casts = { age: 'integer' };
      static softDelete = true;
    }
    expectTypeOf(await Account.create()).toEqualTypeOf<Account>();
  });

  test('a model needs a name and a table', () => {
    class Bare extends Model<{ id: number }> {}
    // @ts-expect-error neither is declared
    expectTypeOf(Bare.all());
  });
});

describe('queries', () => {
  test('fields and their values are checked', async () => {
    expectTypeOf(await User.pluck('age')).toEqualTypeOf<Collection<number | null>>();
    expectTypeOf(await User.pluck('address.city')).toEqualTypeOf<Collection<string>>();
    expectTypeOf(await Post.pluck('author.team.name')).toEqualTypeOf<Collection<string | null>>();
    expectTypeOf(await User.query().value('address.city')).toEqualTypeOf<string | null>();
    Post.where('author.name', 'like', 'A%').orWhere((query) => query.where('votes', '>', 1));
    // @ts-expect-error no such column
    User.where('nickname', 'x');
    // @ts-expect-error an age is a number
    User.where('age', '>', 'x');
    // @ts-expect-error no such operator
    User.where('age', '=>', 1);
    // @ts-expect-error no such column on the author
    Post.where('author.votes', 1);
    // @ts-expect-error no such column
    user.posts().orderBy('age');
  });

  test('relation paths are checked at any depth', async () => {
    const users = await User.with('roles.permissions').where('active', true).get();
    expectTypeOf(users).toEqualTypeOf<Collection<User>>();
    User.with('team', 'roles.users.team.posts.comments.commentable.tags').without('team');
    User.with({ roles: ['permissions', 'users.team'], posts: 'tags' });
    User.with('posts', { select: ['name'], sort: ['votes', 'desc'], limit: 1 });
    User.with('roles', (roles) => roles.wherePivot('scope', 'all'));
    Team.whereHas('users.posts', (posts) => posts.where('votes', 1));
    await user.load('posts.tags', 'team');
    // @ts-expect-error no such relation
    User.with('team', 'rolls');
    // @ts-expect-error no such nested relation
    User.with('roles.team');
    // @ts-expect-error a column
    User.with('name');
    // @ts-expect-error a method, but not a relation
    User.with('roleNames');
    // @ts-expect-error no such nested relation
    User.with({ roles: ['team'] });
    // @ts-expect-error no such relation
    User.with({ rolls: ['users'] });
    // @ts-expect-error no such column on a post
    User.with('posts', { select: ['age'] });
    // @ts-expect-error no such column on a post
    User.whereHas('posts', (posts) => posts.where('age', 1));
  });
});

describe('relations', () => {
  test('results follow the kind', async () => {
    expectTypeOf(user.related('posts')).toEqualTypeOf<Collection<Post>>();
    expectTypeOf(user.related('popularPosts')).toEqualTypeOf<Collection<Post>>();
    expectTypeOf(user.related('profile')).toEqualTypeOf<Profile | null>();
    expectTypeOf(comment.related('commentable')).toEqualTypeOf<Post | SavedView | null>();
    expectTypeOf(await post.author().get()).toEqualTypeOf<User | null>();
    expectTypeOf(await post.author().associate(user)).toEqualTypeOf<Post>();
    expectTypeOf(user.roleNames()).toEqualTypeOf<string[]>();
    // @ts-expect-error a column
    user.related('name');
    // @ts-expect-error a method, but not a relation
    user.related('save');
  });

  test('pivots are typed by using and named by as', async () => {
    expectTypeOf((await user.roles().firstOrFail()).pivot.expiresAt).toBeUnknown();
    expectTypeOf((await user.grants().firstOrFail()).grant).toEqualTypeOf<Grant>();
    expectTypeOf(await user.roles().sync({ 1: { scope: 'all' } })).toEqualTypeOf<PivotChanges>();
    await user.grants().attach([1, await Role.findOrFail(2)], { expiresAt: null });
    // @ts-expect-error an expiry is a string
    await user.grants().attach(1, { expiresAt: 5 });
    // @ts-expect-error no such pivot column
    user.grants().wherePivot('colour', 'red');
  });

  test('writes take the related model only', async () => {
    expectTypeOf(await user.posts().save(post)).toEqualTypeOf<Post>();
    // @ts-expect-error a comment is not a post
    await user.posts().save(comment);
    // @ts-expect-error a post is not a role
    await user.roles().attach(post);
    // @ts-expect-error only a many-to-many relation has pivots
    await user.posts().attach(1);
    // @ts-expect-error a comment is not a user
    await post.author().associate(comment);
  });
});

describe('aggregates and counts', () => {
  test('are typed by their field', async () => {
    expectTypeOf(await User.max('name')).toEqualTypeOf<string | null>();
    expectTypeOf(await user.posts().sum('votes')).toBeNumber();
    expectTypeOf(await User.whereBetween('age', [1, 2]).paginate()).toEqualTypeOf<Page<User>>();
    expectTypeOf(await User.firstOrCreate({ name: 'a' }, { age: 1 })).toEqualTypeOf<User>();
    expectTypeOf(await User.select('name').first(['age'])).toEqualTypeOf<User | null>();
    // @ts-expect-error no such column
    await User.get(['nickname']);
    // @ts-expect-error no such column
    await User.sum('votes');
  });

  test('withCount adds a number, which later steps can use', async () => {
    const counted = await User.withCount('posts', 'roles').orderBy('postsCount').firstOrFail();
    expectTypeOf(counted.rolesCount).toBeNumber();
    expectTypeOf(counted.related('posts')).toEqualTypeOf<Collection<Post>>();
    expectTypeOf((await post.author().withCount('posts').get())?.postsCount).toEqualTypeOf<
      number | undefined
    >();
    User.with('posts', (posts) => posts.withCount('tags', (tags) => tags.where('name', 'a')));
    // @ts-expect-error no such relation
    User.withCount('rolls');
  });

  test('a pivot is a path, and its class types it', async () => {
    class Member extends Model<UserRow> {
      static modelName = 'User';
      static table = 'users';
      static pivots = ['roles'];
      roles() {
        return this.belongsToMany(Role, Grant);
      }
    }
    const roles = new Member().roles();
    expectTypeOf((await roles.firstOrFail()).pivot).toEqualTypeOf<Grant>();
    expectTypeOf(await roles.pluck('pivot.expiresAt')).toEqualTypeOf<Collection<string | null>>();
    await roles.orderByPivot('expiresAt').sync([1], { expiresAt: null });
    user.roles().orderBy('pivot.priority');
    // @ts-expect-error no such pivot column
    roles.orderBy('pivot.colour');
  });
});

test("a Collection's paths follow relations", async () => {
  const users = await User.with('team', 'posts').get();
  expectTypeOf(users.pluck('team.name')).toEqualTypeOf<Collection<string | null>>();
  expectTypeOf(users.pluck('posts')).toEqualTypeOf<Collection<Collection<Post>>>();
  expectTypeOf(users.pluck('posts.*.author.team.id')).toEqualTypeOf<
    Collection<(number | null)[]>
  >();
  expectTypeOf(users.groupBy('team.name').keys()).toEqualTypeOf<Collection<string | null>>();
  expectTypeOf(users.where('team.name', 'North').sortBy('team.id')).toEqualTypeOf(users);
  expectTypeOf(users.sum('posts.*.votes') + users.sum('posts.length')).toBeNumber();
  expectTypeOf(users.contains(1) && users.contains(user)).toBeBoolean();
  // @ts-expect-error a name is no boolean
  users.where('team.name', true);
  // @ts-expect-error no such relation
  users.pluck('taem.name');
  // @ts-expect-error a method, but not a relation
  users.pluck('save');
});
