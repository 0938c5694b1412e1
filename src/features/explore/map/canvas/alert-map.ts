import type { GeoJSON } from 'geojson';
import {
  MapLibreMap,
  ScaleControl,
  setWorkerUrl,
  type GeoJSONSource,
  type Point,
} from 'maplibre-gl';
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url';
import 'maplibre-gl/dist/maplibre-gl.css';
import type { Area } from '../../../../analysis/filter.ts';
import type {
  Density,
  HotSpot,
  MapQuery,
  Points,
  Roads,
} from '../../../../analysis/query/index.ts';
import { areaOfView, unwrapped } from '../areas.ts';
import type { Scheme } from '../density-classes.ts';
import type { RoadClass } from '../road-classes.ts';
import { BADGE_PIXEL_RATIO, drawBadge } from './badge.ts';
import { alertFeatures, areaFeatures, roadFeatures, spotFeatures } from './features.ts';
import { loadOutlines } from './outlines.ts';
import { markNear } from './picking.ts';
import { BADGE, COLOURS, STYLE, type SourceName } from './style.ts';

setWorkerUrl(workerUrl);

export type View = Pick<MapQuery, 'bounds' | 'zoom'>;

export interface RoadMark {
  layer: 'queues' | 'closures';
  place: number;
  rank: number;
}

export interface MapEvents {
  onView: (view: View) => void;
  onChooseAlert?: (row: number) => void;
  onChooseSpot?: (index: number) => void;
  /** A road is given as its layer, and its place in that layer's `places`. */
  onChooseRoad?: (road: RoadMark) => void;
  onPointAtRoad?: (road: RoadMark | undefined) => void;
  onTileError: () => void;
}

const STREETS = 'streets';
/** How far from a mark, in pixels, a pointer or the keyboard's cross may be. */
const REACH = { pointer: 6, keyboard: 80 };
/** Mercator cannot show the poles. */
const FURTHEST_LATITUDE = 85;

/** The map as the screen needs it. Only this folder knows MapLibre. */
export class AlertMap {
  /** Nothing else may be called before this resolves. */
  readonly ready: Promise<void>;
  readonly #map: MapLibreMap;
  readonly #events: MapEvents;
  #hasBeenPlaced = false;

  /** @throws {GPUInitializationError} without WebGL. */
  constructor(container: HTMLElement, title: string, events: MapEvents) {
    const map = new MapLibreMap({
      container,
      style: STYLE,
      maxZoom: 19,
      maxPitch: 0,
      dragRotate: false,
      // The credit is the user's text, and MapLibre's own control would read it as HTML.
      attributionControl: false,
      locale: { 'Map.Title': title },
    });
    map.touchZoomRotate.disableRotation();
    map.keyboard.disableRotation();
    map.addControl(new ScaleControl(), 'bottom-left');
    this.#map = map;
    this.#events = events;
    this.ready = Promise.all([loadOutlines(), map.once('style.load')]).then(([outlines]) => {
      this.#show('outlines', outlines);
      this.#listen();
    });
  }

  setScheme(scheme: Scheme): void {
    const colours = COLOURS[scheme];
    for (const [name, value] of Object.entries(colours))
      this.#map.setGlobalStateProperty(name, value);
    if (this.#map.hasImage(BADGE)) this.#map.updateImage(BADGE, drawBadge(colours));
    else this.#map.addImage(BADGE, drawBadge(colours), { pixelRatio: BADGE_PIXEL_RATIO });
  }

  showAlerts(alerts: Density | Points, scheme: Scheme): void {
    this.#show('alerts', alertFeatures(alerts, scheme));
  }

  showRoads(layer: RoadMark['layer'], roads: Roads, classes: RoadClass[]): void {
    this.#show(layer, roadFeatures(roads, classes));
  }

  showSpots(spots: HotSpot[]): void {
    this.#show('spots', spotFeatures(spots));
    this.#show('squares', areaFeatures(spots.map(({ area }) => area)));
  }

  showArea(area: Area | undefined): void {
    this.#show('area', areaFeatures(area ? [area] : []));
  }

  showStreets(url: string | null): void {
    const map = this.#map;
    if (map.getLayer(STREETS)) map.removeLayer(STREETS).removeSource(STREETS);
    if (!url) return;
    map.addSource(STREETS, { type: 'raster', tiles: [url], tileSize: 256, maxzoom: 19 });
    // Muted, so that colour belongs to the alerts.
    const paint = { 'raster-saturation': -0.8, 'raster-opacity': 0.6 };
    map.addLayer({ id: STREETS, type: 'raster', source: STREETS, paint }, 'squares');
  }

  fit(area: Area): void {
    const { west, south, east, north } = unwrapped(area);
    const onMap = (y: number) => Math.min(Math.max(y, -FURTHEST_LATITUDE), FURTHEST_LATITUDE);
    this.#map.fitBounds([west, onMap(south), east, onMap(north)], {
      padding: 32,
      maxZoom: 17,
      duration: this.#hasBeenPlaced ? 700 : 0,
    });
    this.#hasBeenPlaced = true;
  }

  zoomBy(levels: number): void {
    this.#map.zoomTo(this.#map.getZoom() + levels, { duration: 250 });
  }

  remove(): void {
    this.#map.remove();
  }

  #show(source: SourceName, data: GeoJSON): void {
    void this.#map.getSource<GeoJSONSource>(source)?.setData(data);
  }

  #listen(): void {
    const map = this.#map;
    const canvas = map.getCanvas();
    map.on('moveend', () => {
      const [[west, south], [east, north]] = map.getBounds().toArray();
      this.#events.onView({
        bounds: areaOfView({ west, south, east, north }),
        zoom: map.getZoom(),
      });
    });
    map.on('error', (event) => {
      if ('sourceId' in event && event.sourceId === STREETS) this.#events.onTileError();
      else console.error(event.error);
    });
    map.on('mousemove', ({ point }) => {
      const road = this.#roadNear(point, REACH.pointer);
      canvas.style.cursor = (road ?? markNear(map, point, REACH.pointer)) ? 'pointer' : '';
      this.#events.onPointAtRoad?.(road);
    });
    map.on('click', ({ point }) => this.#choose(point, REACH.pointer));
    canvas.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter') return;
      event.preventDefault();
      this.#choose(map.project(map.getCenter()), REACH.keyboard);
    });
  }

  #roadNear({ x, y }: Point, reach: number): RoadMark | undefined {
    const layers = ['queues', 'closures'];
    const [found] = this.#map.queryRenderedFeatures(
      [
        [x - reach, y - reach],
        [x + reach, y + reach],
      ],
      { layers },
    );
    return found && ({ ...found.properties, layer: found.layer.id } as RoadMark);
  }

  #choose(point: Point, reach: number): void {
    const mark = markNear(this.#map, point, reach);
    if (!mark) {
      const road = this.#roadNear(point, reach);
      if (road) this.#events.onChooseRoad?.(road);
      return;
    }
    if (mark.row !== undefined) this.#events.onChooseAlert?.(mark.row);
    else if (mark.index !== undefined) this.#events.onChooseSpot?.(mark.index);
    else this.#map.easeTo({ center: mark.centre, zoom: this.#map.getZoom() + 2 });
  }
}
