import type { Collection } from '../../collection/index.ts';
import type { Alert } from '../../feeds/alert.ts';
import { NUMBER_COLUMNS, TEXT_COLUMNS, type TextColumnName } from './alert-table.ts';
import { NumberPacker, PositionPacker, TextPacker, TimePacker } from './column-packers.ts';
import { perColumn, type PackedTable } from './packed-table.ts';

/**
 * Turns alerts into columns, one row each.
 *
 * @param varied Columns whose texts seldom repeat. They are quicker to pack, but equal texts share
 * a code only once the table has been joined.
 */
export function packAlerts(
  alerts: Collection<Alert>,
  varied: readonly TextColumnName[] = [],
): PackedTable {
  const length = alerts.count();
  const packers = packersFor(length, varied);
  let row = 0;
  for (const alert of alerts) packRow(packers, row++, alert);
  return {
    length,
    ...perColumn(TEXT_COLUMNS, (name) => packers.texts[name].finish()),
    ...perColumn(NUMBER_COLUMNS, (name) => packers.numbers[name].finish()),
    time: packers.time.column,
    position: packers.position.column,
  };
}

function packersFor(length: number, varied: readonly TextColumnName[]) {
  return {
    texts: perColumn(TEXT_COLUMNS, (name) => new TextPacker(length, varied.includes(name))),
    numbers: perColumn(NUMBER_COLUMNS, () => new NumberPacker(length)),
    time: new TimePacker(length),
    position: new PositionPacker(length),
  };
}

/** Spelled out, because a loop over the names would make every property read a slow, keyed one. */
function packRow(packers: ReturnType<typeof packersFor>, row: number, alert: Alert): void {
  const { texts, numbers, time, position } = packers;
  if (alert.country) texts.country.set(row, alert.country);
  if (alert.type) texts.type.set(row, alert.type);
  if (alert.subtype) texts.subtype.set(row, alert.subtype);
  if (alert.city) texts.city.set(row, alert.city);
  if (alert.street) texts.street.set(row, alert.street);
  if (alert.description) texts.description.set(row, alert.description);
  if (alert.user) texts.reporter.set(row, alert.user);
  if (alert.id) texts.id.set(row, alert.id);
  if (alert.reliability !== undefined) numbers.reliability.set(row, alert.reliability);
  if (alert.confidence !== undefined) numbers.confidence.set(row, alert.confidence);
  if (alert.thumbsUp !== undefined) numbers.thumbsUp.set(row, alert.thumbsUp);
  if (alert.sightings !== undefined) numbers.sightings.set(row, alert.sightings);
  if (alert.time !== undefined) time.set(row, alert.time);
  if (alert.longitude !== undefined && alert.latitude !== undefined) {
    position.set(row, alert.longitude, alert.latitude);
  }
}
