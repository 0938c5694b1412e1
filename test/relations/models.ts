import { Model, Pivot } from '../../src/relations/index.ts';

interface Named {
  id: number;
  name: string;
}

export interface UserRow extends Named {
  active: boolean;
  age: number | null;
  teamId: number | null;
  password: string;
  address: { city: string };
  deletedAt: string | null;
}

export class Team extends Model<Named> {
  static modelName = 'Team';
  static table = 'teams';
  users() {
    return this.hasMany(User);
  }
  posts() {
    return this.hasManyThrough(Post, User);
  }
}

export class User extends Model<UserRow> {
  static modelName = 'User';
  static table = 'users';
  static softDeletes = true;
  static hidden = ['password'];
  static pivots = ['roles'];
  team() {
    return this.belongsTo(Team);
  }
  profile() {
    return this.hasOne(Profile);
  }
  posts() {
    return this.hasMany(Post);
  }
  popularPosts() {
    return this.posts().where('votes', '>=', 10).orderBy('votes', 'desc');
  }
  roles() {
    return this.belongsToMany(Role).withPivot('expiresAt', 'scope').withTimestamps();
  }
  grants() {
    return this.belongsToMany(Role).using(Grant).as('grant');
  }
  roleNames() {
    return this.related('roles').pluck('name').all();
  }
}

export class Profile extends Model<{ id: number; userId: number; theme: string }> {
  static modelName = 'Profile';
  static table = 'profiles';
}

export class Role extends Model<Named> {
  static modelName = 'Role';
  static table = 'roles';
  static softDeletes = true;
  users() {
    return this.belongsToMany(User);
  }
  activeUsers() {
    return this.users().where('active', true).with('team');
  }
  permissions() {
    return this.belongsToMany(Permission);
  }
}

export class Permission extends Model<Named> {
  static modelName = 'Permission';
  static table = 'permissions';
}

export class Grant extends Pivot<{ userId: number; roleId: number; expiresAt: string | null }> {
  isPermanent() {
    return this.expiresAt == null;
  }
}

export class Post extends Model<Named & { userId: number | null; votes: number; file: Blob }> {
  static modelName = 'Post';
  static table = 'posts';
  static softDeletes = true;
  static timestamps = true;
  author() {
    return this.belongsTo(User);
  }
  summary() {
    return this.morphOne(Summary, 'summarisable');
  }
  comments() {
    return this.morphMany(Comment, 'commentable');
  }
  tags() {
    return this.morphToMany(Tag, 'taggable');
  }
}

export class SavedView extends Model<Named> {
  static modelName = 'SavedView';
  static table = 'savedViews';
  summary() {
    return this.morphOne(Summary, 'summarisable');
  }
  comments() {
    return this.morphMany(Comment, 'commentable');
  }
  tags() {
    return this.morphToMany(Tag, 'taggable').using(Tagging);
  }
}

export class Summary extends Model<Named> {
  static modelName = 'Summary';
  static table = 'summaries';
}

export class Comment extends Model<Named & { commentableId: number; commentableType: string }> {
  static modelName = 'Comment';
  static table = 'comments';
  commentable() {
    return this.morphTo<Post | SavedView>('commentable');
  }
}

export class Tag extends Model<Named> {
  static modelName = 'Tag';
  static table = 'tags';
  posts() {
    return this.morphedByMany(Post, 'taggable');
  }
  savedViews() {
    return this.morphedByMany(SavedView, 'taggable');
  }
}

export class Tagging extends Pivot<{ taggableType: string; colour: string }> {}

export const SCHEMA = {
  teams: '++id',
  users: '++id, teamId, name',
  profiles: '++id, userId',
  roles: '++id, &name',
  permissions: '++id',
  posts: '++id, userId',
  savedViews: '++id',
  summaries: '++id, [summarisableId+summarisableType]',
  comments: '++id, [commentableType+commentableId]',
  tags: '++id',
  role_user: '++id, userId, roleId',
  permission_role: '[roleId+permissionId], permissionId',
  taggables: '[taggableType+taggableId+tagId], tagId',
};

export const MODELS = [
  Team,
  User,
  Profile,
  Role,
  Permission,
  Post,
  SavedView,
  Summary,
  Comment,
  Tag,
];
