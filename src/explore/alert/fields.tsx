import type { AlertField, AlertRow } from '../../analysis/queries/index.ts';
import { cellNamed, CELLS } from '../../analysis/engine/table/alert-table.ts';
import { labelOf, timeInWords } from '../../analysis/engine/words.ts';
import { formatCount, formatNumber } from '../../ui/format.ts';
import { Swatch } from '../../ui/swatch.tsx';
import { typeColour } from '../../ui/type-colours.ts';

/** In the order in which they are shown. */
export const FIELD_NAMES = CELLS.toSorted(
  (a, b) => (a.shownAt ?? CELLS.length) - (b.shownAt ?? CELLS.length),
).map(({ name }) => name);

export const isNumeric = (field: string) => ['number', 'position'].includes(cellNamed(field).kind);

interface FieldValueProps {
  alert: AlertRow;
  field: AlertField;
  zone: string;
}

/** One field of an alert, in words. */
export function FieldValue({ alert, field, zone }: FieldValueProps) {
  const value = alert[field];
  if (value === null) return null;
  const { kind } = cellNamed(field);
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (typeof value === 'number')
    return kind === 'position' ? value.toFixed(6) : formatNumber(value);
  if (kind === 'time') return <time dateTime={value}>{timeInWords(value, zone)}</time>;
  return (
    <>
      {field === 'type' && <Swatch colour={typeColour(value)} />}
      <bdi>{labelOf(field, value)}</bdi>
      {field === 'type' &&
        (alert.reports ?? 0) > 1 &&
        `, ${formatCount(alert.reports ?? 0, 'report')}`}
      {field === 'type' && alert.isRepeatedNotice && ', repeated notice'}
    </>
  );
}
