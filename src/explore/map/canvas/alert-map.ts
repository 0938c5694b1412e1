import type { GeoJSON } from 'geojson';
import {
  MapLibreMap,
  ScaleControl,
  setWorkerUrl,
  type GeoJSONSource,
  type ImageSource,
  type Point,
} from 'maplibre-gl';
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url';
import 'maplibre-gl/dist/maplibre-gl.css';
import type { Bounds } from '../../../analysis/engine/filter.ts';
import type {
  Density,
  HotSpot,
  Label,
  MapView,
  Points,
  Roads,
} from '../../../analysis/queries/index.ts';
import { onMap } from '../../../analysis/engine/places/mercator.ts';
import { areSameBounds, boundsOfView, unwrapped } from './bounds.ts';
import { writeCamera, ZOOMS, type Camera } from '../camera.ts';
import type { CountClass, Scheme } from '../count-classes.ts';
import type { RoadClass } from '../road-classes.ts';
import { paintDensity, type ColourBy } from './density.ts';
import type { DrawnKind } from './drawing.ts';
import { drawBadge, drawLabel, IMAGE_PIXEL_RATIO } from './images.ts';
import { loadCountries } from './outlines.ts';
import { markNear, regionAt, roadNear, type RoadMark } from './picking.ts';
import { withCaption, type Caption } from './picture.ts';
import { BADGE, COLOURS, DENSITY, STYLE, type SourceName } from './style.ts';
import * as features from './features.ts';

setWorkerUrl(workerUrl);

export interface MapEvents {
  onView: (view: MapView) => void;
  /** Someone moved or zoomed the map by hand. */
  onMove?: (camera: Camera) => void;
  /** The graphics card took the map away. It stays blank, and a new one should take its place. */
  onLost: () => void;
  onTileError: () => void;
  onChooseAlert?: (row: number) => void;
  onChooseSpot?: (index: number) => void;
  onChooseRoad?: (road: RoadMark) => void;
  onPointAtRoad?: (road: RoadMark | undefined) => void;
  /** Enter was pressed, with this longitude and latitude at the centre. */
  onEnter?: (centre: number[]) => void;
  onChooseRegion?: (key: string) => void;
  onPointAtRegion?: (key: string | undefined) => void;
}

export interface MapOptions {
  title: string;
  /** The wheel scrolls the page, as suits a small map among other panels. */
  isInline?: boolean;
  /** A click belongs to the shape that is being drawn, and chooses nothing. */
  isForDrawing?: boolean;
  /** A map that was lost, whose view this one takes over. */
  previous?: AlertMap;
}

const STREETS = 'streets';
/** How far from a mark, in pixels, a pointer or the keyboard's cross may be. */
const REACH = { pointer: 6, keyboard: 80 };
const TILE_CHECK_MILLISECONDS = 1500;
const MOST_LABEL_IMAGES = 600;
/** Marks the events of a move that nobody made by hand. */
const AUTOMATIC = { isAutomatic: true };

const optionsOf = ({ latitude, longitude, zoom }: Camera) => ({
  center: { lng: longitude, lat: latitude },
  zoom,
});

/** The map as the screen needs it. Only this folder knows MapLibre. */
export class AlertMap {
  /** Nothing else may be called before this resolves. */
  readonly ready: Promise<void>;
  readonly #events: MapEvents;
  /** `null` once it is lost or removed, when every method does nothing. */
  #map: MapLibreMap | null;
  #camera: Camera | undefined;
  #followed: Bounds | undefined;
  #scheme: Scheme = 'light';
  #hasDensity = false;
  #hasTile = false;
  readonly #labelImages = new Set<string>();
  readonly #remove: () => void;

  /** @throws {GPUInitializationError} without WebGL. */
  constructor(
    container: HTMLElement,
    { title, isInline, isForDrawing, previous }: MapOptions,
    events: MapEvents,
  ) {
    this.#camera = previous && previous.#camera;
    this.#followed = previous && previous.#followed;
    const map = new MapLibreMap({
      container,
      style: STYLE,
      ...(this.#camera && optionsOf(this.#camera)),
      ...ZOOMS,
      maxPitch: 0,
      dragRotate: false,
      cooperativeGestures: isInline,
      fadeDuration: 0,
      // The credit is the user's text, and MapLibre's own control would read it as HTML.
      attributionControl: false,
      locale: { 'Map.Title': title },
    });
    map.touchZoomRotate.disableRotation();
    map.keyboard.disableRotation();
    map.addControl(new ScaleControl(), 'bottom-left');
    map.on('webglcontextlost', () => {
      if (!this.#map) return;
      this.#map = null;
      events.onLost();
    });
    this.#map = map;
    this.#remove = () => map.remove();
    this.#events = events;
    this.ready = Promise.all([loadCountries(), map.once('style.load')]).then(([countries]) => {
      const coordinates = countries.flatMap(({ geometry }) => geometry.coordinates);
      this.#show('outlines', { type: 'MultiPolygon', coordinates });
      this.#listen(map);
      if (!isForDrawing) this.#listenForChoices(map);
      if (this.#camera) this.#reportView(map);
    });
  }

  setScheme(scheme: Scheme): void {
    this.#scheme = scheme;
    const colours = COLOURS[scheme];
    for (const [name, value] of Object.entries(colours))
      this.#map?.setGlobalStateProperty(name, value);
    if (this.#map?.hasImage(BADGE)) this.#map.updateImage(BADGE, drawBadge(colours));
    else this.#map?.addImage(BADGE, drawBadge(colours), { pixelRatio: IMAGE_PIXEL_RATIO });
  }

  showAlerts(alerts: Density | Points | null, classes: CountClass[], colourBy: ColourBy): void {
    const map = this.#map;
    if (!map) return;
    this.#show('alerts', features.pointFeatures(alerts?.kind === 'points' ? alerts.points : []));
    this.#hasDensity = alerts?.kind === 'density';
    if (alerts?.kind === 'density') {
      const { west, south, east, north } = alerts.bounds;
      // prettier-ignore
      const coordinates: ImageSource['coordinates'] = [[west, north], [east, north], [east, south], [west, south]];
      if (!map.getSource(DENSITY)) {
        map.addSource(DENSITY, { type: 'image', coordinates });
        const paint = { 'raster-fade-duration': 0 };
        map.addLayer({ id: DENSITY, type: 'raster', source: DENSITY, paint }, 'alerts');
      }
      const image = paintDensity(alerts, classes, colourBy);
      map.getSource<ImageSource>(DENSITY)?.updateImage({ image, coordinates });
    }
    if (map.getLayer(DENSITY))
      map.setPaintProperty(DENSITY, 'raster-opacity', Number(this.#hasDensity));
  }

  showRoads(layer: RoadMark['layer'] | 'network', roads: Roads[], classes: RoadClass[] = []): void {
    this.#show(layer, features.roadFeatures(roads, classes));
  }

  showLabels(labels: Label[]): void {
    const map = this.#map;
    if (!map) return;
    const named = labels.map((label) => ({
      ...label,
      image: [this.#scheme, label.kind, label.text].join(' '),
    }));
    for (const label of named) {
      if (!this.#labelImages.delete(label.image)) {
        const pixels = drawLabel(label, COLOURS[this.#scheme]);
        map.addImage(label.image, pixels, { pixelRatio: IMAGE_PIXEL_RATIO });
      }
      this.#labelImages.add(label.image);
    }
    for (const oldest of [...this.#labelImages].slice(0, -MOST_LABEL_IMAGES)) {
      this.#labelImages.delete(oldest);
      map.removeImage(oldest);
    }
    this.#show('labels', features.labelFeatures(named));
  }

  showRegions(regions: features.Region[]): void {
    this.#show('regions', features.regionFeatures(regions));
  }

  showSpots(spots: HotSpot[]): void {
    this.#show('spots', features.spotFeatures(spots));
    this.#show('squares', features.areaFeatures(spots.map(({ area }) => area)));
  }

  showArea(area: Bounds | undefined): void {
    this.#show('area', features.areaFeatures(area ? [area] : []));
  }

  /** @param tiles The addresses of one street map's servers, or none to turn it off. */
  showStreets(tiles: string[]): void {
    const map = this.#map;
    if (map?.getLayer(STREETS)) map.removeLayer(STREETS).removeSource(STREETS);
    if (!map || tiles.length === 0) return;
    this.#hasTile = false;
    map.addSource(STREETS, { type: 'raster', tiles, tileSize: 256, maxzoom: 19 });
    // Muted, so that colour belongs to the alerts.
    const paint = { 'raster-saturation': -0.8, 'raster-opacity': 0.6 };
    map.addLayer({ id: STREETS, type: 'raster', source: STREETS, paint }, 'regions');
    this.#awaitTiles(map.getSource(STREETS));
  }

  /** MapLibre takes a 404 for an empty tile and raises nothing, so it shows only by none arriving. */
  #awaitTiles(source: unknown): void {
    setTimeout(() => {
      if (this.#hasTile || !this.#map || this.#map.getSource(STREETS) !== source) return;
      if (this.#map.isSourceLoaded(STREETS)) this.#events.onTileError();
      else this.#awaitTiles(source);
    }, TILE_CHECK_MILLISECONDS);
  }

  /** Moves to an area, unless it was the last one followed. */
  follow(area: Bounds): void {
    if (!areSameBounds(area, this.#followed)) this.fit(area);
    this.#followed = area;
  }

  fit(area: Bounds): void {
    const { west, south, east, north } = unwrapped(area);
    this.#map?.fitBounds(
      [west, onMap(south), east, onMap(north)],
      {
        padding: 28,
        maxZoom: 17,
        duration: this.#camera ? 700 : 0,
      },
      AUTOMATIC,
    );
  }

  /** Leaves alone a map that has just come from there, as it may be moving on. */
  moveTo(camera: Camera): void {
    this.#followed = undefined;
    if (this.#camera && writeCamera(this.#camera) === writeCamera(camera)) return;
    this.#map?.jumpTo(optionsOf(camera), AUTOMATIC);
  }

  zoomBy(levels: number): void {
    this.#map?.zoomTo(this.#map.getZoom() + levels, { duration: 250 });
  }

  /** Lets a shape be drawn with the pointer, until the function that it gives is called. */
  startDrawing(kind: DrawnKind, onFinish: (points: number[][]) => void): () => void {
    let isWanted = true;
    let stop: (() => void) | undefined;
    void import('./drawing.ts').then(({ drawOn }) => {
      if (isWanted && this.#map) stop = drawOn(this.#map, kind, onFinish);
    });
    return () => {
      isWanted = false;
      if (this.#map) stop?.();
    };
  }

  async toPicture(caption: Caption): Promise<Blob> {
    if (!this.#map) throw new Error('The map is being drawn again. Try once it is back.');
    // The canvas keeps its pixels only until the frame is over.
    this.#map.redraw();
    return withCaption(this.#map.getCanvas(), caption, COLOURS[this.#scheme]);
  }

  remove(): void {
    this.#map = null;
    this.#remove();
  }

  #show(source: SourceName, data: GeoJSON): void {
    void this.#map?.getSource<GeoJSONSource>(source)?.setData(data);
  }

  #reportView(map: MapLibreMap, isByHand = false): void {
    const [[west, south], [east, north]] = map.getBounds().toArray();
    const zoom = map.getZoom();
    const { lat, lng } = map.getCenter().wrap();
    this.#camera = { latitude: lat, longitude: lng, zoom };
    if (isByHand) this.#events.onMove?.(this.#camera);
    this.#events.onView({ bounds: boundsOfView({ west, south, east, north }), zoom });
  }

  #listen(map: MapLibreMap): void {
    const events = this.#events;
    // A map that stands still tells of a change of size as a move too.
    let isResizing = false;
    map.on('resize', () => (isResizing = !map.isMoving()));
    map.on('moveend', (event) => {
      this.#reportView(map, !isResizing && !('isAutomatic' in event));
      isResizing = false;
    });
    map.on('error', (event) => {
      if ('sourceId' in event && event.sourceId === STREETS) events.onTileError();
      else console.error(event.error);
    });
    map.on('sourcedata', (event) => {
      const tile = event.tile as { state: string } | undefined;
      this.#hasTile ||= event.sourceId === STREETS && tile?.state === 'loaded';
    });
    this.#onEnter(map, () => events.onEnter?.(map.getCenter().wrap().toArray()));
  }

  #onEnter(map: MapLibreMap, act: () => void): void {
    map.getCanvas().addEventListener('keydown', (event) => {
      if (event.key !== 'Enter') return;
      event.preventDefault();
      act();
    });
  }

  #listenForChoices(map: MapLibreMap): void {
    const events = this.#events;
    const canvas = map.getCanvas();
    map.on('mousemove', ({ point }) => {
      if (!this.#map) return;
      const [road, region] = [roadNear(map, point, REACH.pointer), regionAt(map, point)];
      const isOverMark = road ?? region ?? markNear(map, point, REACH.pointer);
      canvas.style.cursor = isOverMark === undefined ? '' : 'pointer';
      events.onPointAtRoad?.(road);
      events.onPointAtRegion?.(region);
    });
    map.on('click', ({ point }) => this.#choose(point, REACH.pointer));
    this.#onEnter(map, () => this.#choose(map.project(map.getCenter()), REACH.keyboard));
  }

  #choose(point: Point, reach: number): void {
    const map = this.#map;
    if (!map) return;
    const { row, index } = markNear(map, point, reach) ?? {};
    const [road, region] = [roadNear(map, point, reach), regionAt(map, point)];
    if (row !== undefined) this.#events.onChooseAlert?.(row);
    else if (index !== undefined) this.#events.onChooseSpot?.(index);
    else if (road) this.#events.onChooseRoad?.(road);
    else if (this.#hasDensity)
      map.easeTo({ center: map.unproject(point), zoom: map.getZoom() + 2 });
    else if (region !== undefined) this.#events.onChooseRegion?.(region);
  }
}
