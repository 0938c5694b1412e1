import { Model } from '../../relations/index.ts';
import type { Kept } from '../host.ts';
import { TABLES_WITH_PARTS, type Row } from '../storage/rows.ts';

type WithParts<Table extends (typeof TABLES_WITH_PARTS)[number]> = Omit<Row<Table>, 'stored'> & {
  stored: Kept<Row<Table>['stored']>;
};

/** All of a dataset in one table, as versions 1.0 and 1.1 stored it. */
export class Content extends Model<WithParts<'contents'>> {
  static modelName = 'Content';
  static table = 'contents';
}

export class StoredSegment extends Model<Row<'segments'>> {
  static modelName = 'StoredSegment';
  static table = 'segments';
}

/** A segment's bytes, apart so that a list need not load them. */
export class StoredParts extends Model<WithParts<'segment_parts'>> {
  static modelName = 'StoredParts';
  static table = 'segment_parts';
}

/** Some of a dataset's reporters: the `count` of them that come `after` so many. */
export class ReporterList extends Model<WithParts<'reporter_lists'>> {
  static modelName = 'ReporterList';
  static table = 'reporter_lists';
}

/** One of the latest additions to a dataset. The segments that it replaced stay for as long as it does. */
export class StoredAddition extends Model<Row<'additions'>> {
  static modelName = 'StoredAddition';
  static table = 'additions';
}
