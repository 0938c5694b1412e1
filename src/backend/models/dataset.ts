import { Model } from '../../relations/index.ts';
import type { Row } from '../storage/rows.ts';
import { Comment, Description, Tag } from './annotations.ts';
import { Content, ReporterList, StoredAddition, StoredSegment } from './contents.ts';
import { User } from './user.ts';

export class Dataset extends Model<Row<'datasets'>> {
  static modelName = 'Dataset';
  static table = 'datasets';
  static timestamps = true;
  static softDeletes = true;
  static pivots = ['tags'];

  /** A dataset stays with its owner while they are in the trash. */
  owner() {
    return this.belongsTo(User, 'ownerId').withTrashed();
  }
  content() {
    return this.hasOne(Content);
  }
  segments() {
    return this.hasMany(StoredSegment);
  }

  reporterLists() {
    return this.hasMany(ReporterList).orderBy('after');
  }

  additions() {
    return this.hasMany(StoredAddition).orderBy('number', 'desc');
  }

  views() {
    return this.hasMany(SavedView);
  }
  areaSets() {
    return this.hasMany(AreaSet);
  }
  description() {
    return this.morphOne(Description, 'describable');
  }
  comments() {
    return this.morphMany(Comment, 'commentable');
  }
  tags() {
    return this.morphToMany(Tag, 'taggable').orderBy('name');
  }
}

export class SavedView extends Model<Row<'views'>> {
  static modelName = 'SavedView';
  static table = 'views';
  static timestamps = true;
  static pivots = ['tags'];

  dataset() {
    return this.belongsTo(Dataset);
  }
  description() {
    return this.morphOne(Description, 'describable');
  }
  comments() {
    return this.morphMany(Comment, 'commentable');
  }
  tags() {
    return this.morphToMany(Tag, 'taggable').orderBy('name');
  }
}

/** The polygons of a set's areas, apart so that a list need not load them. */
export class AreaShapes extends Model<Row<'area_shapes'>> {
  static modelName = 'AreaShapes';
  static table = 'area_shapes';
}

export class AreaSet extends Model<Row<'area_sets'>> {
  static modelName = 'AreaSet';
  static table = 'area_sets';
  static timestamps = true;

  dataset() {
    return this.belongsTo(Dataset);
  }
  shapes() {
    return this.hasOne(AreaShapes);
  }
}

/** What people describe, tag and discuss. */
export type Annotated = Dataset | SavedView;
