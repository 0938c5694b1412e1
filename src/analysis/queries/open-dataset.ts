import type { AreaSet } from '../engine/areas.ts';
import { once } from '../engine/remember.ts';
import { JamCache } from '../engine/jams/jam-cache.ts';
import { jamsOf } from '../engine/jams/jams.ts';
import type { Scope } from '../engine/scope.ts';
import { openAlerts, type OpenAlerts } from '../engine/stored/open-alerts.ts';
import { firstRecentDay, type Source } from '../engine/stored/segment.ts';
import { DAY, isoDay } from '../engine/time/calendar.ts';
import type { Profile } from '../profile/profile.ts';
import type { Answer, Queries, QueryName, Question } from './queries.ts';
import { queryTable } from './query-table.ts';
import { QUERY_TRAITS } from './query-traits.ts';
import { Turns } from './turns.ts';

export interface Asking {
  signal: AbortSignal;
  /** Hears how many days of jams have been gone through. */
  onProgress?: (done: number, total: number) => void;
}

export type Ask = <Name extends QueryName>(
  name: Name,
  question: Question<Name>,
  asking: Asking,
) => Promise<Answer<Name>>;

interface Opened {
  alerts: OpenAlerts;
  queries: Queries;
  areaSets?: readonly AreaSet[];
}

/** A dataset that is open for questions, in a browser's worker or in a server's. */
export class OpenDataset {
  readonly #turns = new Turns();
  readonly #cache = new JamCache();
  #whole: (() => Promise<Opened>) | undefined;
  /** The last days, which answer what they can until all the days have been read. */
  #preview: { from: string; opened: () => Promise<Opened> } | undefined;
  #areaSets: AreaSet[] = [];

  /** Opens a dataset, or a later state of it. What is known of the segments that it still has is kept. */
  open(source: Source): void {
    this.#cache.keepOnly(source);
    const isFirst = !this.#whole;
    const whole = (this.#whole = once(async () => {
      const opened = await this.#load(source);
      if (this.#whole === whole) this.#preview = undefined;
      return opened;
    }));
    const recent = isFirst && lastDays(source);
    this.#preview = recent
      ? { from: recent.from, opened: once(() => this.#load(recent.source)) }
      : undefined;
    // The questions report a failure.
    (this.#preview?.opened ?? whole)().catch(() => undefined);
  }

  setAreaSets(sets: AreaSet[]): void {
    this.#areaSets = sets;
  }

  readonly ask: Ask = async (name, question, { signal, onProgress }) => {
    if (!this.#whole) throw new Error('No dataset is open.');
    if (name === 'setAreaSets') {
      this.setAreaSets(question as AreaSet[]);
      return undefined as never;
    }
    const scope: Scope | undefined = isScope(question) ? question : undefined;
    const { needsDetails, waits = 0, hasPreview } = QUERY_TRAITS[name];
    const preview =
      hasPreview &&
      this.#preview &&
      (!scope || (scope.filter.dates?.from ?? '') >= this.#preview.from)
        ? this.#preview
        : undefined;
    const opened = await (preview?.opened ?? this.#whole)();
    const { alerts, queries } = opened;
    if (needsDetails ?? scope?.filter.text ?? scope?.snapshot) await alerts.loadDetails();

    const answer = await this.#turns.run<unknown>(waits, signal, async (giveWay) => {
      const step = (done: number, total: number) => {
        onProgress?.(done, total);
        return giveWay();
      };
      if (opened.areaSets !== this.#areaSets)
        queries.setAreaSets((opened.areaSets = this.#areaSets));
      return await queries[name](
        (scope ? { ...scope, watch: { step, pause: giveWay } } : question) as never,
      );
    });
    return (
      preview && name === 'profile' ? { ...(answer as Profile), isPartial: true } : answer
    ) as never;
  };

  async #load(source: Source): Promise<Opened> {
    const alerts = await openAlerts(source);
    return { alerts, queries: queryTable(alerts, jamsOf(source, alerts, this.#cache), source) };
  }
}

const isScope = (question: unknown): question is Scope =>
  typeof question === 'object' && question !== null && 'zone' in question;

function lastDays(source: Source): { from: string; source: Source } | undefined {
  const from = firstRecentDay(source.segments);
  if (!from) return undefined;
  // A local day can start in the UTC day before, and the dataset's last can be the one before too.
  const shifted = (days: number) => isoDay(Date.parse(from) / DAY - days);
  return {
    from: shifted(1),
    source: {
      ...source,
      segments: source.segments.filter(({ day }) => day === null || day >= shifted(2)),
    },
  };
}
