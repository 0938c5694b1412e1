interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

interface Layout {
  /** The parts follow one another, and fill the bar. Otherwise they stand side by side in it. */
  stacked: boolean;
  /** The bar runs to the right, and not upwards. */
  sideways: boolean;
}

/** Between parts that stand side by side, as a share of each one's lane. */
const GAP = 0.12;

/** A box for each value but 0, with the value's position. */
export function splitBar(bar: Box, values: number[], { stacked, sideways }: Layout) {
  const whole = stacked ? values.reduce((sum, value) => sum + value, 0) : Math.max(...values);
  const lanes = stacked ? 1 : values.length;
  const gap = lanes > 1 ? GAP : 0;
  let start = 0;
  return values.flatMap((value, position) => {
    if (value === 0) return [];
    // All four are shares of the bar: along its length, and across it.
    const [along, length] = [start, value / whole];
    const [across, breadth] = [((position % lanes) + gap / 2) / lanes, (1 - gap) / lanes];
    if (stacked) start += length;
    const [x, y, width, height] = sideways
      ? [along, across, length, breadth]
      : [across, 1 - along - length, breadth, length];
    return {
      position,
      x: bar.x + x * bar.width,
      y: bar.y + y * bar.height,
      width: width * bar.width,
      height: height * bar.height,
    };
  });
}
