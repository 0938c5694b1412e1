import type { TimeKind } from '../../feeds/alert-time.ts';
import { TIME_KIND } from './alert-table.ts';

/** By their codes in `TIME_KIND`. */
export const TIME_KINDS: (TimeKind | null)[] = [null, 'instant', 'wall-clock', 'date', 'clock'];

/** Spelled out, since it runs for every alert. */
export function codeOfKind(kind: TimeKind): number {
  if (kind === 'instant') return TIME_KIND.instant;
  if (kind === 'clock') return TIME_KIND.clock;
  return kind === 'date' ? TIME_KIND.date : TIME_KIND.wallClock;
}
