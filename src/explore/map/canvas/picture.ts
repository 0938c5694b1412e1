import type { LegendGroup } from '../map-legend.tsx';
import { contextOf, FONT } from './images.ts';

/** What is written under a saved map. */
export interface Caption {
  title: string;
  /** What the map shows, such as its filter. */
  subtitle: string;
  legend: LegendGroup[];
  credit: string;
}

const MARGIN = 14;
const LINE = 20;
const KEY = 16;

/** The map with its caption below it, as a PNG file. */
export function withCaption(
  map: HTMLCanvasElement,
  { title, subtitle, legend, credit }: Caption,
  { ink, faint, paper }: { ink: string; faint: string; paper: string },
): Promise<Blob> {
  const { clientWidth: width, clientHeight: height } = map;
  const lines = layOut(legend, width - 2 * MARGIN);
  const context = contextOf(
    width,
    height + 2 * MARGIN + (lines.length + 3) * LINE,
    map.width / width,
  );
  context.fillStyle = paper;
  context.fillRect(0, 0, context.canvas.width, context.canvas.height);
  context.drawImage(map, 0, 0, width, height);
  context.textBaseline = 'middle';

  let y = height + MARGIN + LINE / 2;
  const write = (text: string, x: number, font = `12px ${FONT}`, fillStyle = faint) =>
    Object.assign(context, { font, fillStyle }).fillText(text, x, y, width - MARGIN - x);
  write(title, MARGIN, `620 14px ${FONT}`, ink);
  y += LINE;
  write(subtitle, MARGIN);
  for (const line of lines) {
    y += LINE;
    for (const { x, words, colour, shape } of line) {
      write(words, MARGIN + x + (colour ? KEY : 0));
      if (!colour) continue;
      const thickness = shape === 'line' || shape === 'dashes' ? 3 : 10;
      context.fillStyle = colour;
      context.beginPath();
      context.roundRect(MARGIN + x, y - thickness / 2, 10, thickness, shape === 'dot' ? 5 : 1);
      context.fill();
    }
  }
  y += LINE;
  write(credit, MARGIN, `11px ${FONT}`);
  return context.canvas.convertToBlob();
}

/** Each group starts a line, and runs on to further lines where it is too long. */
function layOut(legend: LegendGroup[], width: number) {
  const ruler = Object.assign(contextOf(1, 1), { font: `12px ${FONT}` });
  return legend.flatMap(({ title, keys, shape }) => {
    const lines: { x: number; words: string; colour?: string; shape: string }[][] = [[]];
    let x = 0;
    for (const key of [{ words: title, colour: undefined }, ...keys]) {
      const length = ruler.measureText(key.words).width + (key.colour ? KEY : 0);
      if (x > 0 && x + length > width) [x, lines[lines.length]] = [0, []];
      lines.at(-1)?.push({ ...key, x, shape });
      x += length + 12;
    }
    return lines;
  });
}
