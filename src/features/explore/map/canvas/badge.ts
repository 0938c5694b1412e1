export const BADGE_PIXEL_RATIO = 2;

const WIDTH = 22;
const HEIGHT = 26;

/** The pin behind a hot spot's rank. */
export function drawBadge({ ink, paper }: { ink: string; paper: string }): ImageData {
  const canvas = new OffscreenCanvas(WIDTH * BADGE_PIXEL_RATIO, HEIGHT * BADGE_PIXEL_RATIO);
  const context = canvas.getContext('2d');
  if (!context) throw new Error('This browser cannot draw on a canvas.');
  context.scale(BADGE_PIXEL_RATIO, BADGE_PIXEL_RATIO);
  const pin = new Path2D('M11 25 7.5 20.4A10 10 0 1 1 14.5 20.4Z');
  context.fillStyle = paper;
  context.strokeStyle = ink;
  context.fill(pin);
  context.stroke(pin);
  return context.getImageData(0, 0, canvas.width, canvas.height);
}
