import { PLACE_DIMENSIONS, streetsOf, type Filter } from '../../analysis/engine/filter.ts';
import type { AreaSet } from '../../analysis/engine/areas.ts';
import type { BeforeAndAfter, CompareQuery, Measure } from '../../analysis/compare/compare.ts';
import {
  FEWEST_DAYS,
  FEWEST_DAYS_WITH_EVENTS,
  FEWEST_EVENTS,
  FEWEST_PEERS,
} from '../../analysis/compare/estimate.ts';
import { comparisonUses } from '../../explore/use-measure.ts';
import { formatCount, formatList, formatNumber } from '../../ui/format.ts';
import { areaName, chipsOf, reporterByNumber } from '../../explore/filter/chips.ts';
import { DIMENSION_NAMES } from '../../explore/filter/dimension-names.ts';

export const MEASURE_NAMES: Record<Measure, string> = {
  alerts: 'Alerts',
  incidents: 'Incidents',
  queue: 'Average queue',
};

/** A rate is for a day only where whole days were observed. */
export function unitOf(measure: Measure, areDaysWhole: boolean) {
  if (measure === 'queue') return { unit: 'km jammed', perHour: 1 };
  return areDaysWhole
    ? { unit: `${measure} a day`, perHour: 24 }
    : { unit: `${measure} an hour`, perHour: 1 };
}

/** A filter's place, with the word that leads to it, or `null` if it has none. */
export function placeOf(filter: Filter, areaSets: readonly AreaSet[]) {
  const { inArea, city, area } = filter;
  const streets = streetsOf(filter).map((each) => each || 'unnamed roads');
  if (streets.length > 0) return { at: 'on', name: formatList(streets) };
  if (inArea) return { at: 'in', name: formatList(inArea.map((id) => areaName(id, areaSets))) };
  if (area) return { at: 'in', name: 'the chosen map area' };
  return city ? { at: 'in', name: formatList(city.map((each) => each || 'no city')) } : null;
}

const percentOf = (ratio: number) => `${formatNumber(Math.round(100 * Math.abs(ratio - 1)))}%`;

/** A ratio of 0.7 is "30% lower". */
export function changeInWords(ratio: number): string {
  const percent = percentOf(ratio);
  return percent === '0%' ? 'no change' : `${percent} ${ratio < 1 ? 'lower' : 'higher'}`;
}

/** The parts of the filter that a result rests on, other than the one that names its place. */
export function conditionsInWords({ filter, measure }: CompareQuery, areaSets: readonly AreaSet[]) {
  const naming = (['road', 'street', 'inArea', 'area', 'city'] as const).find(
    (each) => filter[each],
  );
  const inWords = (part: Filter) =>
    formatList(
      chipsOf(part, areaSets, reporterByNumber)
        .filter(({ dimension }) => comparisonUses(measure, dimension))
        .map(({ dimension, words }) => `${DIMENSION_NAMES[dimension].toLowerCase()} “${words}”`),
    );
  const ofPlace = inWords(
    Object.fromEntries(
      PLACE_DIMENSIONS.filter((each) => each !== naming).map((each) => [each, filter[each]]),
    ),
  );
  const ofBoth = inWords({
    ...filter,
    ...Object.fromEntries(PLACE_DIMENSIONS.map((each) => [each, undefined])),
  });
  return {
    ofPlace: ofPlace && ` (only ${ofPlace})`,
    ofBoth: ofBoth && `, counting only ${ofBoth} in both`,
  };
}

/** A change is found four times in five when it is this many times the interval's reach. */
const FINDABLE = 2.8 / 1.96;

function calibrationInWords({ calibration: { places, factor }, peers }: BeforeAndAfter): string {
  if (factor === null)
    return `It is not calibrated, because that takes ${FEWEST_PEERS} other ${peers} with enough to compare, and there ${places === 1 ? 'is' : 'are'} ${places}. It may be too narrow.`;
  return factor < 1.05
    ? `It is wide enough for 95% of ${places} other ${peers} to show no change.`
    : `It was made ${factor.toFixed(1)} times as wide, so that 95% of ${places} other ${peers} show no change.`;
}

/** One plain sentence, and a second with what it rests on. */
export function verdictOf(
  result: BeforeAndAfter,
  measure: Measure,
  place: { at: string; name: string },
  control: string,
  { ofPlace, ofBoth }: ReturnType<typeof conditionsInWords>,
): { lead: string; detail: string } {
  const { change, shortOf, days } = result;
  const where = `${place.at} ${place.name}${ofPlace}`;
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
      lead: `There are too few ${events} ${shortOf === 'place' ? where : `in the control`} to tell${ofBoth}.`,
      detail: `It takes ${events} on ${FEWEST_DAYS_WITH_EVENTS} days of each period${measure === 'queue' ? '' : `, and ${FEWEST_EVENTS} in all`}. Try longer periods or a larger place.`,
    };
  }
  const { ratio, low, high } = change;
  const interval = `The 95% interval runs from ${changeInWords(low)} to ${changeInWords(high)}. ${calibrationInWords(result)}`;
  const findable = (high / ratio) ** FINDABLE;
  if (low <= 1 && high >= 1)
    return {
      lead: `There is no clear change in ${what} ${where}, against ${control}${ofBoth}.`,
      detail: `A fall of ${percentOf(1 / findable)} or a rise of ${percentOf(findable)} would probably have been found, but a smaller change may have been missed. ${interval}`,
    };
  const subject =
    measure === 'queue'
      ? `The average queue ${where} was`
      : `${MEASURE_NAMES[measure]} ${where} were`;
  return {
    lead: `${subject} ${changeInWords(ratio)} afterwards, against ${control}${ofBoth}.`,
    detail: interval,
  };
}
