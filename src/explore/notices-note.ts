import { formatCount } from '../ui/format.ts';

/** Says what a ranking of crashes left out, if anything. */
export const noticesNote = (count: number) =>
  count > 0 &&
  `This leaves out ${formatCount(count, 'repeated notice')}: crash reports that came from exactly the same point on three days or more.`;
