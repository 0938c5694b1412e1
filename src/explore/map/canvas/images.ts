// The map's texts are pictures that the browser draws, because it can shape every script.
import type { Label } from '../../../analysis/queries/index.ts';

export const IMAGE_PIXEL_RATIO = 2;
export const FONT = "'Inter Variable', system-ui, sans-serif";

interface Inks {
  ink: string;
  faint: string;
  land: string;
  paper: string;
}

const LONGEST_LABEL = 32;
const LABEL_HEIGHT = 20;
const HALO = 3;
const LABEL_FONTS = { city: `600 12.5px ${FONT}`, street: `480 11px ${FONT}` };

export function contextOf(width: number, height: number, ratio = IMAGE_PIXEL_RATIO) {
  const canvas = new OffscreenCanvas(Math.ceil(width * ratio), Math.ceil(height * ratio));
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('This browser cannot draw on a canvas.');
  context.scale(ratio, ratio);
  return context;
}

const pixelsOf = (context: OffscreenCanvasRenderingContext2D) =>
  context.getImageData(0, 0, context.canvas.width, context.canvas.height);

/** The pin behind a hot spot's rank. */
export function drawBadge({ ink, paper }: Inks): ImageData {
  const context = contextOf(22, 26);
  const pin = new Path2D('M11 25 7.5 20.4A10 10 0 1 1 14.5 20.4Z');
  context.fillStyle = paper;
  context.strokeStyle = ink;
  context.fill(pin);
  context.stroke(pin);
  return pixelsOf(context);
}

export function drawLabel({ kind, text }: Label, inks: Inks): ImageData {
  const letters = Array.from(text);
  const shown =
    letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL).join('')}…` : text;
  const font = LABEL_FONTS[kind === 'street' ? kind : 'city'];
  const { width } = Object.assign(contextOf(1, 1), { font }).measureText(shown);
  const context = Object.assign(contextOf(width + 2 * HALO, LABEL_HEIGHT), {
    font,
    textBaseline: 'middle',
    lineJoin: 'round',
    lineWidth: HALO,
    strokeStyle: inks.land,
    fillStyle: kind !== 'street' ? inks.ink : inks.faint,
  });
  context.strokeText(shown, HALO, LABEL_HEIGHT / 2);
  context.fillText(shown, HALO, LABEL_HEIGHT / 2);
  return pixelsOf(context);
}
