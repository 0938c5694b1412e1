import type { Alert } from '../../feeds/alert.ts';
import type { TextColumnName } from './alert-table.ts';
import { ColumnBuilders } from './column-builders.ts';
import type { PackedTable } from './packed-table.ts';
import { TextColumnPacker } from './text-column-packer.ts';

/**
 * Turns alerts into columns, one row each.
 *
 * @param varied Columns whose texts seldom repeat. They are quicker to pack, but equal texts share
 * a code only once the table has been joined.
 */
export function packAlerts(
  alerts: Iterable<Alert>,
  varied: readonly TextColumnName[] = [],
): PackedTable {
  const columns = new ColumnBuilders((name) => new TextColumnPacker(varied.includes(name)));
  const { country, type, subtype, city, street, description, reporter, id } = columns.texts;
  const { reliability, confidence, thumbsUp, sightings } = columns.numbers;
  let row = 0;
  // Spelled out, because a loop over the names would make every property read a slow, keyed one.
  for (const alert of alerts) {
    country.set(row, alert.country);
    type.set(row, alert.type);
    subtype.set(row, alert.subtype);
    city.set(row, alert.city);
    street.set(row, alert.street);
    description.set(row, alert.description);
    reporter.set(row, alert.user);
    id.set(row, alert.id);
    reliability.set(row, alert.reliability);
    confidence.set(row, alert.confidence);
    thumbsUp.set(row, alert.thumbsUp);
    sightings.set(row, alert.sightings);
    columns.time.set(row, alert.time);
    if (alert.longitude !== undefined && alert.latitude !== undefined) {
      columns.position.set(row, alert.longitude, alert.latitude);
    }
    row++;
  }
  return columns.finish(row);
}
