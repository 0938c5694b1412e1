import type { Filter } from './filter.ts';
import type { AreaSet } from './areas.ts';

/** Which alerts a question is about, and the IANA zone in which days and hours are counted. */
export interface Scope {
  filter: Filter;
  zone: string;
  /** Keeps only what one snapshot held. It is one of the profile's `snapshotTimes`. */
  snapshot?: number;
  /** Leaves out agencies' repeated notices, as rankings of crashes do. */
  withoutNotices?: boolean;
  /** What the filter's `inArea` refers to. `Queries` adds the sets that it was last given. */
  areaSets?: readonly AreaSet[];
  watch?: Watch;
}

/** How a question that goes through many days reports back, and gives way. */
export interface Watch {
  /** It is awaited before each day, and rejects once nobody waits for the answer. */
  step: (done: number, total: number) => Promise<void>;
  /** The same, between steps that are not days. */
  pause: () => Promise<void>;
}
