import type { Position } from '../../analysis/queries/index.ts';
import { roundTo } from '../../ui/format.ts';

/** A map's centre and zoom. */
export interface Camera extends Position {
  zoom: number;
}

export const ZOOMS = { minZoom: -2, maxZoom: 19 };

export function writeCamera({ latitude, longitude, zoom }: Camera): string {
  return [roundTo(latitude, 6), roundTo(longitude, 6), roundTo(zoom, 3)].join();
}

export function cameraIn(text: string): Camera | undefined {
  const numbers = text.split(',').map((part) => (part.trim() ? Number(part) : NaN));
  const [latitude = NaN, longitude = NaN, zoom = NaN] = numbers;
  const isOnEarth = Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180;
  const isInRange = zoom >= ZOOMS.minZoom && zoom <= ZOOMS.maxZoom;
  return isOnEarth && isInRange ? { latitude, longitude, zoom } : undefined;
}
