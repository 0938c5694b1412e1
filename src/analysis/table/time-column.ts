import { MERGE_RULES, type MergeRule } from '../../feeds/fields/field.ts';
import type { Coded } from '../../feeds/records/value-reader.ts';
import {
  TIME_KIND,
  timeKind,
  timeRank,
  timeValue,
  type AlertTime,
} from '../../feeds/values/alert-time.ts';
import { countAbove, type ColumnKind, type Placement } from './column-kind.ts';
import { GrowingNumbers, withRoom } from './growing.ts';

export interface TimeColumn {
  /** A `TIME_KIND` for each row. */
  readonly kinds: Uint8Array;
  /** As `timeValue` counts them, and `NaN` where the time is missing. */
  readonly millis: Float64Array;
}

class TimeJoiner {
  readonly #combine: (held: number, repeat: number) => number;
  readonly #millis = new GrowingNumbers();
  #kinds = new Uint8Array(0);

  constructor(rule: MergeRule) {
    this.#combine = MERGE_RULES[rule];
  }

  append({ kinds, millis }: TimeColumn, { rows, length }: Placement): void {
    const heldKinds = (this.#kinds = withRoom(this.#kinds, length));
    const heldMillis = this.#millis.reserve(length);
    for (let index = 0; index < rows.length; index++) {
      const kind = kinds[index]!;
      const row = rows[index]!;
      if (kind === TIME_KIND.missing) continue;
      if (heldKinds[row] !== TIME_KIND.missing) {
        const held = timeRank(heldKinds[row]!, heldMillis[row]!);
        if (this.#combine(held, timeRank(kind, millis[index]!)) === held) continue;
      }
      heldKinds[row] = kind;
      heldMillis[row] = millis[index]!;
    }
  }

  finish(length: number): TimeColumn | null {
    const millis = this.#millis.finish(length);
    return millis && { kinds: withRoom(this.#kinds, length).subarray(0, length), millis };
  }
}

export const timeColumns: ColumnKind<Coded<AlertTime>, TimeColumn> = {
  pack({ codes, values }, rows) {
    const kinds = new Uint8Array(rows.length);
    const millis = new Float64Array(rows.length);
    let any = 0;
    for (let index = 0; index < rows.length; index++) {
      const time = values[codes[rows[index]!]!];
      any |= kinds[index] = time === undefined ? TIME_KIND.missing : timeKind(time);
      millis[index] = time === undefined ? NaN : timeValue(time);
    }
    return any === 0 ? null : { kinds, millis };
  },
  createJoiner: ({ merge }) => new TimeJoiner(merge as MergeRule),
  countFilled: ({ kinds }) => countAbove(0, kinds),
};

/** ISO 8601: an instant (`…Z`), a wall-clock time, a date alone or a clock time alone. */
export function isoTime({ kinds, millis }: TimeColumn, row: number): string | null {
  if (kinds[row] === TIME_KIND.missing) return null;
  const instant = new Date(millis[row]!).toISOString().replace('.000Z', 'Z');
  switch (kinds[row]) {
    case TIME_KIND.wallClock:
      return instant.slice(0, -1);
    case TIME_KIND.date:
      return instant.slice(0, instant.indexOf('T'));
    case TIME_KIND.clock:
      return instant.slice(instant.indexOf('T') + 1, -1);
    default:
      return instant;
  }
}
