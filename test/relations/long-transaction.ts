import { Comment, Post, Role, Team, User } from './models.ts';

/**
 * Uses every kind of read and write in one outer transaction, on many rows, and then fails. A
 * step that let the transaction commit early would throw, or leave rows behind.
 */
export async function runAndRollBack(
  store,
  size,
  transact = (work) => store.transaction('rw', work),
) {
  const many = (make) => Array.from({ length: size }, (_, i) => make(i));
  const seen = {};
  const failure = await transact(async () => {
    const team = await Team.create({ name: 'team' });
    const user = await team.users().create({ name: 'user' });
    const roles = await Role.createMany(many((i) => ({ name: `role ${i}` })));
    const posts = await user
      .posts()
      .createMany(many((votes) => ({ votes, file: new Blob(['x']) })));
    const post = posts.first();

    seen.attached = (await user.roles().sync(roles)).attached.length;
    seen.updated = await user.roles().updateExistingPivot(roles.take(2), { scope: 'x' });
    await Promise.all([user.roles().toggle(roles.first()), user.roles().toggle(roles.first())]);
    const loaded = await Team.with('users.roles.permissions', 'posts.author')
      .whereHas('posts')
      .first();
    seen.roles = loaded.related('users').first().related('roles').count();
    seen.bytes = loaded.related('posts').sum((each) => each.file.size);

    // Branches of different lengths, side by side.
    const branches = many((i) => async () => {
      await Team.with(i % 2 ? 'users.team' : 'users').get();
      if (i % 3 === 0) await new User().posts().get();
      if (i % 4 === 0) await Team.where('name', 'team').update({ motto: i });
      return team.users().whereHas('team').count();
    });
    seen.branches = await Promise.all(branches.slice(0, 12).map((branch) => branch()));

    // Steps that need no rows at all are the ones that can lose a transaction.
    for (let i = 0; i < 150; i++) await new User().posts().get();
    for (let i = 0; i < 150; i++) await user.load();
    for (let i = 0; i < 150; i++) await user.roles().detach([]);
    await User.whereIn('id', [])
      .with(`${'team.users.'.repeat(12)}roles`)
      .get();
    let sorted = Post.limit(1);
    for (let i = 0; i < 150; i++) sorted = sorted.where('file.size', '!=', i).orderBy('name');
    await sorted.whereIn('id', []).get();

    await user.roles().updateOrCreate({ name: 'role 0' }, { level: 1 });
    await post.author().firstOrCreate({ name: 'user' });
    const page = await Role.withCount('users').orderBy('name', 'desc').paginate(2, 3);
    seen.page = [page.meta.total, page.data.sum('usersCount')];
    seen.last = (await Post.where('votes', size - 1).firstOrFail()).id;

    // A browser's index holds bytes, between the strings and the arrays.
    await User.createMany([{ name: Uint8Array.of(1) }, { name: ['list'] }]);
    seen.byName = (await User.orderBy('name').limit(3).pluck('id')).all();
    seen.texts = await User.withTrashed().where('name', '>=', '').count();
    for (let i = 0; i < 150; i++) await user.posts().where('createdAt', '<', new Date()).first();
    seen.detached = await user.roles().where('name', 'role 1').detach();

    await (await Comment.create()).commentable().associate(post);
    await post.tags().create();
    await post.update({ name: 'first' });
    await (await (await post.delete()).restore()).refresh();
    seen.trashed = await user.posts().where('votes', '>', 0).delete();
    seen.left = (await Post.pluck('name')).all();
    await user.forceDelete();
    seen.pivots = await store.table('role_user').count();
    throw new Error('Rolled back');
  }).catch((error) => error.message);
  const counts = await Promise.all(store.tables().map((table) => table.count()));
  return { ...seen, failure, rowsKept: counts.reduce((sum, count) => sum + count) };
}

export function expectedOutcome(size) {
  return {
    attached: size,
    updated: 2,
    roles: size,
    bytes: size,
    branches: Array(12).fill(1),
    page: [size, 3],
    last: size,
    byName: [1, 3, 2],
    texts: 1,
    detached: 1,
    trashed: size - 1,
    left: ['first'],
    pivots: 0,
    failure: 'Rolled back',
    rowsKept: 0,
  };
}
