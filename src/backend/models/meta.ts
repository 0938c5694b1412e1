import { Model } from '../../relations/index.ts';
import type { Row } from '../storage/rows.ts';

/** A fact about the workspace as a whole. */
export class Meta extends Model<Row<'meta'>> {
  static modelName = 'Meta';
  static table = 'meta';
}

/** Changes whenever anyone's rights may have. */
export const RIGHTS_REVISION = 'rights-revision';
