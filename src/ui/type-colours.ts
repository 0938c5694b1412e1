// Okabe and Ito's palette, which colour-blind readers can tell apart, on light and on dark.
const COLOURS = new Map([
  ['accident', '#d55e00'],
  ['jam', '#e6b422'],
  ['hazard', '#009e73'],
  ['police', '#0a78be'],
  ['closed', '#cc79a7'],
  ['other', '#98a1b0'],
]);

const ANY_RARER_TYPE = '#56b4e9';

/** The one colour of an alert type, wherever it is shown. */
export const typeColour = (type: string): string => COLOURS.get(type) ?? ANY_RARER_TYPE;
