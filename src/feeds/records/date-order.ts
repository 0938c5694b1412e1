import { Broken, type Parsed } from '../formats/format.ts';
import type { Dialect } from '../settings.ts';
import type { Batch } from '../types.ts';
import { orderShownBy } from '../values/date.ts';
import type { Naming } from './field-names.ts';
import { AT, Picker } from './picker.ts';
import { SAMPLED_RECORDS } from './sample.ts';

type Choice = Pick<Dialect, 'dateOrder' | 'dateOrderGuessed'>;

/**
 * Whether dates in numbers have the day or the month first. The first date that can only be read
 * one way settles it. Failing that, the month is guessed to be first where the file looks American.
 */
export function surveyDateOrder(
  { header, settings }: Batch,
  records: Parsed[],
  naming: Naming,
): Choice {
  const picker = new Picker(header?.columns, naming);
  const { values } = picker;
  let dates = 0;
  let american = 0;
  for (const [index, record] of records.entries()) {
    if (dates === 0 && index === SAMPLED_RECORDS) break;
    if (record === undefined || record instanceof Broken) continue;
    picker.pick(record);
    // A file that counts in milliseconds has no dates to swap.
    if (dates === 0 && typeof values[AT.time] === 'number' && values[AT.date] === undefined) break;
    for (const text of [values[AT.time], values[AT.date]]) {
      if (typeof text !== 'string') continue;
      const order = orderShownBy(text);
      if (order === undefined) continue;
      if (settings.dateOrder) return { dateOrder: settings.dateOrder };
      if (order !== 'either') return { dateOrder: order };
      dates++;
      if (text.includes('/') && (values[AT.country] === 'US' || /[ap]m\b/i.test(text))) american++;
    }
  }
  return dates === 0
    ? {}
    : { dateOrder: american > dates / 2 ? 'mdy' : 'dmy', dateOrderGuessed: true };
}
