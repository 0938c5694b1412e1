import type { TimeKind } from '../../feeds/alert-time.ts';

/** By their codes in `TIME_KIND`. */
export const TIME_KINDS: (TimeKind | null)[] = [null, 'instant', 'wall-clock', 'date', 'clock'];
