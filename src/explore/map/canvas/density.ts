import type { Density } from '../../../analysis/queries/index.ts';
import { typeColour } from '../../../ui/type-colours.ts';
import { rankOf, type CountClass } from '../count-classes.ts';

export type ColourBy = 'count' | 'type';

type Pixels = Pick<ImageData, 'data' | 'width' | 'height'>;

/** In pixels, by the rank of a cell's count. Larger cells get larger dots. */
const RADII = [0.7, 0.8, 0.9, 1.05, 1.3];
const MOST_PIXEL_RATIO = 2;

/** The pixels of a disc with a soft edge: how far each is from the centre, and how much it is covered. */
function stampOf(radius: number): [x: number, y: number, cover: number][] {
  const reach = Math.ceil(radius);
  const steps = Array.from({ length: 2 * reach + 1 }, (_, at) => at - reach);
  return steps
    .flatMap((y) =>
      steps.map((x): [number, number, number] => [
        x,
        y,
        Math.min(radius + 0.5 - Math.hypot(x, y), 1),
      ]),
    )
    .filter(([, , cover]) => cover > 0.1);
}

const channelsOf = (hex: string) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));

/** A dot for each cell, the fullest on top. Drawing them as shapes would take many times longer. */
export function paintDensity(
  density: Density,
  classes: CountClass[],
  colourBy: ColourBy,
): ImageData {
  const { cells, cellPixels, types } = density;
  const ratio = Math.min(devicePixelRatio, MOST_PIXEL_RATIO);
  const image = new ImageData(Math.ceil(density.width * ratio), Math.ceil(density.height * ratio));
  // Reading these from the image itself would cost a call for every pixel.
  const pixels = { data: image.data, width: image.width, height: image.height };
  const byType = types.map((type) => channelsOf(typeColour(type)));
  const ranks = new Uint8Array(cells.counts.length);
  const rankOfCount: number[] = [];
  cells.counts.forEach(
    (count, cell) => (ranks[cell] = rankOfCount[count] ??= rankOf(classes, count)),
  );

  classes.forEach(({ colour }, rank) => {
    const stamp = stampOf((RADII[rank] ?? 1) * cellPixels ** 0.65 * ratio);
    const own = channelsOf(colour);
    for (let cell = ranks.indexOf(rank); cell >= 0; cell = ranks.indexOf(rank, cell + 1)) {
      const channels = (colourBy === 'type' && byType[cells.mainTypes[cell] ?? 0]) || own;
      const x = Math.floor((cells.x[cell] ?? 0) * ratio);
      const y = Math.floor((cells.y[cell] ?? 0) * ratio);
      for (const pixel of stamp) blend(pixels, x + pixel[0], y + pixel[1], channels, pixel[2]);
    }
  });
  return image;
}

function blend(
  { data, width, height }: Pixels,
  x: number,
  y: number,
  channels: number[],
  cover: number,
): void {
  if (x < 0 || y < 0 || x >= width || y >= height) return;
  const at = 4 * (y * width + x);
  const below = ((data[at + 3] ?? 0) / 255) * (1 - cover);
  for (let channel = 0; channel < 3; channel++) {
    data[at + channel] =
      ((channels[channel] ?? 0) * cover + (data[at + channel] ?? 0) * below) / (cover + below);
  }
  data[at + 3] = 255 * (cover + below);
}
