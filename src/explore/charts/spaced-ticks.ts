/** Of a character at the axis's size, generously, and between two labels. In pixels. */
const CHARACTER = 6.5;
const GAP = 14;

/**
 * The positions, evenly spaced, whose labels fit side by side under an axis. Their widths are
 * estimated, because the library would lay the page out again to measure each one.
 *
 * @param overhang How far a label may reach past the axis's end.
 */
export function spacedTicks(labels: string[], width: number, overhang: number): number[] {
  const band = width / labels.length;
  const widest = CHARACTER * Math.max(...labels.map(({ length }) => length));
  const step = Math.ceil((widest + GAP) / band);
  const roomAfter = (position: number) => width + overhang - (position + 0.5) * band;
  return [...labels.keys()].filter(
    (position) => position % step === 0 && roomAfter(position) >= widest / 2,
  );
}
