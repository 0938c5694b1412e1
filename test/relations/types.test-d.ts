import { describe, expectTypeOf, test } from 'vitest';
import type { Collection } from '../../src/collection/index.ts';
import { Model, type PivotChanges, type RowOf } from '../../src/relations/index.ts';
import { Post, Role, Team, User } from './models.ts';
import type { Comment, Grant, Profile, SavedView, UserRow } from './models.ts';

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
