export const BADGE_PIXEL_RATIO = 2;

const WIDTH = 22;
const HEIGHT = 26;

/** The pin behind a hot spot's rank. */
export function drawBadge(colour: string): ImageData {
  const canvas = new OffscreenCanvas(WIDTH * BADGE_PIXEL_RATIO, HEIGHT * BADGE_PIXEL_RATIO);
  const context = canvas.getContext('2d');
  if (!context) throw new Error('This browser cannot draw on a canvas.');
  context.scale(BADGE_PIXEL_RATIO, BADGE_PIXEL_RATIO);
  context.fillStyle = colour;
  context.fill(new Path2D('M11 26 7 20.2A10 10 0 1 1 15 20.2Z'));
  return context.getImageData(0, 0, canvas.width, canvas.height);
}
