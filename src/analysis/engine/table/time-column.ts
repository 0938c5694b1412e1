import { MERGE_RULES, type MergeRule } from '../../../feeds/fields/field.ts';
import type { Coded } from '../../../feeds/records/value-reader.ts';
import { withRoom } from '../../../arrays/typed-arrays.ts';
import {
  TIME_KIND,
  timeKind,
  timeRank,
  timeValue,
  type AlertTime,
} from '../../../feeds/values/alert-time.ts';
import {
  countPresent,
  gatherCodes,
  gatherNumbers,
  GrowingNumbers,
  type ColumnKind,
  type Placement,
} from './column.ts';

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
      if (heldKinds[row] === kind && heldMillis[row] === millis[index]) continue;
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

/** Works out the kind and the value of each distinct time once. */
function createTimePacker() {
  let known = {
    values: [] as unknown[],
    lasting: 0,
    kinds: new Uint8Array(1),
    millis: Float64Array.of(NaN),
  };
  return ({ codes, values, lasting }: Coded<AlertTime>, rows: Uint32Array): TimeColumn | null => {
    const kindOf = withRoom(known.kinds, values.length);
    const millisOf = withRoom(known.millis, values.length);
    for (let code = values === known.values ? known.lasting : 1; code < values.length; code++) {
      const time = values[code];
      if (time === undefined) continue;
      kindOf[code] = timeKind(time);
      millisOf[code] = timeValue(time);
    }
    known = { values, lasting, kinds: kindOf, millis: millisOf };

    const kinds = new Uint8Array(rows.length);
    const millis = new Float64Array(rows.length);
    let any = 0;
    for (let index = 0; index < rows.length; index++) {
      const code = codes[rows[index]!]!;
      any |= kinds[index] = kindOf[code]!;
      millis[index] = millisOf[code]!;
    }
    return any === 0 ? null : { kinds, millis };
  };
}

export const timeColumns: ColumnKind<Coded<AlertTime>, TimeColumn> = {
  createPacker: createTimePacker,
  createJoiner: ({ merge }) => new TimeJoiner(merge),
  countFilled: ({ kinds }) => countPresent(kinds),
  take(column, rows) {
    const kinds = gatherCodes(column.kinds, rows) as Uint8Array;
    return kinds.some(Boolean) ? { kinds, millis: gatherNumbers(column.millis, rows) } : null;
  },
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
