import { Model } from '../../relations/index.ts';
import type { Row } from '../storage/rows.ts';

export class AuditEntry extends Model<Row<'audit'>> {
  static modelName = 'AuditEntry';
  static table = 'audit';
}
