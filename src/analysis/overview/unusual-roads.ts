import type { Meter } from '../engine/meters.ts';
import type { Road } from '../engine/places/roads.ts';
import type { Scope } from '../engine/scope.ts';
import { without } from '../engine/selection/select.ts';
import {
  dayRange,
  isoDay,
  overlapOf,
  periodOf,
  weekdayOf,
  type DayRange,
  type Period,
} from '../engine/time/calendar.ts';
import {
  DAYS_LOOKED_BACK,
  isUnusual,
  scaled,
  totalIn,
  typicalOf,
  type DayGrid,
  type Span,
  type Typical,
} from '../engine/time/typical.ts';

export type UnusualMeasure = 'queue' | 'closure' | 'alerts';

/** A road's worst spell. Its figures are kilometres on average, or the alerts of the day. */
export interface UnusualRoad extends Road {
  measure: UnusualMeasure;
  day: string;
  /** From the first hour up to, but without, the second. It is absent for alerts. */
  hours?: [number, number];
  value: number;
  typical: number;
}

export interface UnusualRoads {
  days: Period;
  /** Whether any of those days had enough like days before it. */
  isKnown: boolean;
  roads: UnusualRoad[];
}

interface Rule {
  /** How many hours are judged together. */
  hours: number;
  /** How far above nearly all like days a value must be. */
  leastExcess: number;
  leastSpread: (median: number) => number;
  most: number;
}

const RULES: Record<UnusualMeasure, Rule> = {
  queue: { hours: 1, leastExcess: 0.5, leastSpread: (km) => 0.25 * km, most: 6 },
  closure: { hours: 1, leastExcess: 0.1, leastSpread: () => 0, most: 3 },
  alerts: { hours: 24, leastExcess: 10, leastSpread: (count) => 1.5 * Math.sqrt(count), most: 6 },
};

const USUAL_DAYS = 7;
const MOST_DAYS = 31;
const MOST_ROADS_JUDGED = 500;
const LEAST_HOURS_OBSERVED = 0.45;

/** The roads that lay furthest above what is typical of them, in the last of the chosen dates. */
export async function unusualRoads(
  meters: [UnusualMeasure, Meter][],
  chosen: Scope,
): Promise<UnusualRoads | null> {
  const all = meters[0]?.[1].days;
  const dates = dayRange(chosen.filter.dates);
  const within = all && overlapOf(dates ?? all, all);
  if (!within) return null;
  const days = {
    ...within,
    from: Math.max(within.from, within.to + 1 - (dates ? MOST_DAYS : USUAL_DAYS)),
  };
  const history = { from: Math.max(all.from, days.from - DAYS_LOOKED_BACK), to: days.to };
  const scope = without(chosen, 'level');
  // Like days may be other weekdays than the chosen ones.
  const anyDay = without(scope, 'weekday');
  const isChosen = (day: number) => scope.filter.weekday?.includes(weekdayOf(day)) ?? true;
  let isKnown = false;

  const roads: UnusualRoad[] = [];
  for (const [measure, meter] of meters) {
    const rule = RULES[measure];
    const whole = await meter.grid(anyDay, history);
    const spans = spansOf(days, rule.hours).filter(
      (span) => isChosen(span.day) && totalIn(whole, whole.observed, span) >= LEAST_HOURS_OBSERVED,
    );
    isKnown ||= spans.some((span) => typicalOf(whole, span, scope.zone));
    const places = [...(await meter.totals(scope, days, 'roads'))]
      .sort(([, a], [, b]) => b - a)
      .slice(0, MOST_ROADS_JUDGED)
      .map(([place]) => place);
    const { describe } = await meter.roads();
    const spells: { place: number; spell: Spell }[] = [];
    for (const [at, amounts] of (await meter.amounts(anyDay, history, 'roads', places)).entries()) {
      const spell = worstSpell({ ...whole, amounts }, spans, rule, scope.zone);
      if (spell) spells.push({ place: places[at]!, spell });
      await scope.watch?.pause();
    }
    const found = spells
      .sort((a, b) => excessOf(b.spell) - excessOf(a.spell))
      .slice(0, rule.most)
      .map(({ place, spell: { day, first, end, steps, value, typical } }): UnusualRoad => ({
        ...describe(place),
        measure,
        day: isoDay(day),
        ...(rule.hours < 24 && { hours: [first, end] }),
        value: value / steps,
        typical: typical / steps,
      }));
    roads.push(...found);
  }
  return { days: periodOf(days), isKnown, roads };
}

function spansOf({ from, to }: DayRange, hours: number): Span[] {
  return Array.from({ length: ((to - from + 1) * 24) / hours }, (_, at) => {
    const first = (at * hours) % 24;
    return { day: from + Math.floor((at * hours) / 24), first, end: first + hours };
  });
}

/** Unusual spans that follow each other within a day, with the sums of their values. */
interface Spell extends Span {
  steps: number;
  value: number;
  typical: number;
}

const excessOf = ({ value, typical }: Spell) => value - typical;

function worstSpell(grid: DayGrid, spans: Span[], rule: Rule, zone: string): Spell | undefined {
  const spells: Spell[] = [];
  for (const span of spans) {
    const factor = rule.hours === 24 ? 1 : 1 / totalIn(grid, grid.observed, span);
    const value = totalIn(grid, grid.amounts, span) * factor;
    const amounts: Typical | null = value >= rule.leastExcess ? typicalOf(grid, span, zone) : null;
    const typical = amounts && scaled(amounts, factor);
    if (!typical || !isUnusual(value, typical, rule.leastExcess, rule.leastSpread(typical.median)))
      continue;
    const last = spells.at(-1);
    const spell =
      last?.day === span.day && last.end === span.first
        ? spells.pop()!
        : { ...span, steps: 0, value: 0, typical: 0 };
    spells.push({
      ...spell,
      end: span.end,
      steps: spell.steps + 1,
      value: spell.value + value,
      typical: spell.typical + typical.median,
    });
  }
  return spells.sort((a, b) => excessOf(b) - excessOf(a))[0];
}
