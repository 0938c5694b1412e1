import type { MapLibreMap } from 'maplibre-gl';
import { TerraDraw, TerraDrawLineStringMode, TerraDrawPolygonMode } from 'terra-draw';
import { TerraDrawMapLibreGLAdapter } from 'terra-draw-maplibre-gl-adapter';

export type DrawnKind = 'polygon' | 'linestring';

const COLOUR = '#5a62dc';

/** Lets the pointer draw one shape after another. It gives the function that stops it. */
export function drawOn(map: MapLibreMap, kind: DrawnKind, onFinish: (points: number[][]) => void) {
  const draw = new TerraDraw({
    adapter: new TerraDrawMapLibreGLAdapter({ map, coordinatePrecision: 6 }),
    modes: [
      new TerraDrawPolygonMode({
        styles: { fillColor: COLOUR, outlineColor: COLOUR, closingPointColor: COLOUR },
      }),
      new TerraDrawLineStringMode({
        styles: { lineStringColor: COLOUR, closingPointColor: COLOUR },
      }),
    ],
  });
  draw.start();
  draw.setMode(kind);
  draw.on('finish', (id) => {
    const geometry = draw.getSnapshotFeature(id)?.geometry;
    // A ring repeats its first point at its end.
    if (geometry?.type === 'Polygon') onFinish(geometry.coordinates[0]?.slice(0, -1) ?? []);
    if (geometry?.type === 'LineString') onFinish(geometry.coordinates);
    draw.clear();
  });
  return () => draw.stop();
}
