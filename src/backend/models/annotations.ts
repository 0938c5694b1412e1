import { Model } from '../../relations/index.ts';
import type { Row } from '../storage/rows.ts';
import { Dataset, SavedView, type Annotated } from './dataset.ts';
import { User } from './user.ts';

export class Description extends Model<Row<'descriptions'>> {
  static modelName = 'Description';
  static table = 'descriptions';
}

export class Comment extends Model<Row<'comments'>> {
  static modelName = 'Comment';
  static table = 'comments';
  static timestamps = true;

  author() {
    return this.belongsTo(User, 'authorId').withTrashed();
  }
  commentable() {
    return this.morphTo<Annotated>('commentable');
  }
}

export class Tag extends Model<Row<'tags'>> {
  static modelName = 'Tag';
  static table = 'tags';
  static pivots = ['datasets', 'views'];

  datasets() {
    return this.morphedByMany(Dataset, 'taggable');
  }
  views() {
    return this.morphedByMany(SavedView, 'taggable');
  }
}
