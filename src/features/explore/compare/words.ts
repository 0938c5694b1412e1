import type { Filter } from '../../../analysis/filter.ts';
import type { AreaSet } from '../../../analysis/studies/areas.ts';
import type { Measure } from '../../../analysis/studies/compare.ts';
import {
  FEWEST_DAYS,
  FEWEST_DAYS_WITH_EVENTS,
  FEWEST_EVENTS,
  type Estimate,
} from '../../../analysis/studies/estimate.ts';
import { formatCount, formatList } from '../../../ui/format.ts';
import { areaName } from '../filter/chips.ts';

export const MEASURE_WORDS: Record<Measure, { name: string; unit: string; perHour: number }> = {
  alerts: { name: 'Alerts', unit: 'alerts a day', perHour: 24 },
  incidents: { name: 'Incidents', unit: 'incidents a day', perHour: 24 },
  queue: { name: 'Average queue', unit: 'km jammed', perHour: 1 },
};

/** A filter's place, with the word that leads to it, or `null` if it has none. */
export function placeOf({ street, inArea, city, area }: Filter, areaSets: readonly AreaSet[]) {
  if (street) return { at: 'on', name: formatList(street.map((each) => each || 'unnamed roads')) };
  if (inArea) return { at: 'in', name: formatList(inArea.map((id) => areaName(id, areaSets))) };
  if (area) return { at: 'in', name: 'the chosen map area' };
  return city ? { at: 'in', name: formatList(city.map((each) => each || 'no city')) } : null;
}

/** A ratio of 0.7 is "30% lower". */
export function changeInWords(ratio: number): string {
  const percent = Math.round(100 * Math.abs(ratio - 1));
  return percent === 0
    ? 'no change'
    : `${percent.toLocaleString('en')}% ${ratio < 1 ? 'lower' : 'higher'}`;
}

/** One plain sentence, and a second with what it rests on. */
export function verdictOf(
  { change, shortOf, days }: Estimate,
  measure: Measure,
  place: { at: string; name: string },
  control: string,
): { lead: string; detail: string } {
  const where = `${place.at} ${place.name}`;
  const what = measure === 'queue' ? 'the average queue' : measure;
  if (!change) {
    if (shortOf === 'days') {
      return {
        lead: 'There are too few days to tell.',
        detail: `Each period needs ${FEWEST_DAYS} days with weekdays and hours that the other also observed. The first has ${formatCount(days.before, 'such day')}, and the second has ${days.after}.`,
      };
    }
    const events = measure === 'queue' ? 'jams' : measure;
    return {
      lead: `There are too few ${events} ${shortOf === 'place' ? where : `in the control`} to tell.`,
      detail: `It takes ${events} on ${FEWEST_DAYS_WITH_EVENTS} days of each period${measure === 'queue' ? '' : `, and ${FEWEST_EVENTS} in all`}. Try longer periods or a larger place.`,
    };
  }
  const { ratio, low, high } = change;
  const interval = `The 95% interval runs from ${changeInWords(low)} to ${changeInWords(high)}.`;
  if (low <= 1 && high >= 1)
    return {
      lead: `There is no clear change in ${what} ${where}, against ${control}.`,
      detail: interval,
    };
  const subject =
    measure === 'queue'
      ? `The average queue ${where} was`
      : `${MEASURE_WORDS[measure].name} ${where} were`;
  return {
    lead: `${subject} ${changeInWords(ratio)} afterwards, against ${control}.`,
    detail: interval,
  };
}
