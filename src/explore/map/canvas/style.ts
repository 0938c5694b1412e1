import type {
  ExpressionSpecification,
  LineLayerSpecification,
  StyleSpecification,
} from 'maplibre-gl';
import type { Scheme } from '../count-classes.ts';

// prettier-ignore
export const COLOURS = {
  light: { sea: '#dfe6f0', land: '#fafbfc', border: '#c3cad6', road: '#d5dae4', ink: '#1b2030', faint: '#4b5363', paper: '#ffffff' },
  dark: { sea: '#0b0d12', land: '#171b24', border: '#3b4252', road: '#343b4b', ink: '#e3e6ed', faint: '#aab2c2', paper: '#12151c' },
} satisfies Record<Scheme, Record<string, string>>;

export const SOURCES = [
  'outlines',
  'regions',
  'network',
  'labels',
  'area',
  'squares',
  'queues',
  'closures',
  'alerts',
  'spots',
] as const;
export type SourceName = (typeof SOURCES)[number];

/** The layers take their colours from the map's state, so a change of theme is one setting each. */
const colour = (name: keyof typeof COLOURS.light): ExpressionSpecification => [
  'to-color',
  ['global-state', name],
];

/** The outlines are good to a few kilometres. Up close they fade, or streets would lie at sea. */
const upClose = (
  far: number | ExpressionSpecification,
  near: number | ExpressionSpecification,
): ExpressionSpecification => ['interpolate', ['linear'], ['zoom'], 8, far, 10.5, near];

const roadWidth = (share: number): ExpressionSpecification => [
  'interpolate',
  ['exponential', 1.4],
  ['zoom'],
  9,
  1.1 * share,
  17,
  7 * share,
];

/** Each direction is drawn on its own right-hand side, so that both can be seen. */
const ROAD_PAINT = {
  'line-color': ['get', 'colour'],
  'line-width': roadWidth(1),
  'line-offset': roadWidth(0.6),
} satisfies LineLayerSpecification['paint'];

export const BADGE = 'badge';
/** The source and the layer of the picture of the alerts' density. */
export const DENSITY = 'density';

/** It names no glyphs or sprites, so nothing is fetched from anywhere else. */
export const STYLE: StyleSpecification = {
  version: 8,
  transition: { duration: 0 },
  state: Object.fromEntries(
    Object.entries(COLOURS.light).map(([name, value]) => [name, { default: value }]),
  ),
  sources: Object.fromEntries(
    SOURCES.map((name) => [
      name,
      {
        type: 'geojson',
        tolerance: name === 'outlines' ? 0.375 : 0.1,
        data: { type: 'FeatureCollection', features: [] },
      },
    ]),
  ),
  layers: [
    {
      id: 'sea',
      type: 'background',
      paint: { 'background-color': upClose(colour('sea'), colour('land')) },
    },
    {
      id: 'land',
      type: 'fill',
      source: 'outlines',
      maxzoom: 11,
      paint: { 'fill-color': colour('land') },
    },
    {
      id: 'borders',
      type: 'line',
      source: 'outlines',
      maxzoom: 11,
      paint: { 'line-color': colour('border'), 'line-width': 0.7, 'line-opacity': upClose(1, 0) },
    },
    {
      id: 'regions',
      type: 'fill',
      source: 'regions',
      paint: { 'fill-color': ['get', 'colour'], 'fill-opacity': 0.85 },
    },
    {
      id: 'region-edges',
      type: 'line',
      source: 'regions',
      paint: {
        'line-color': ['case', ['get', 'isChosen'], colour('ink'), colour('faint')],
        'line-width': ['case', ['get', 'isChosen'], 2, 0.6],
        'line-opacity': ['case', ['get', 'isChosen'], 1, 0.6],
      },
    },
    {
      id: 'network',
      type: 'line',
      source: 'network',
      layout: { 'line-cap': 'round', 'line-join': 'round' },
      paint: { 'line-color': colour('road'), 'line-width': roadWidth(1.1) },
    },
    {
      id: 'squares',
      type: 'line',
      source: 'squares',
      minzoom: 13,
      paint: { 'line-color': colour('ink'), 'line-opacity': 0.35 },
    },
    {
      id: 'area',
      type: 'line',
      source: 'area',
      paint: { 'line-color': colour('ink'), 'line-width': 1.5, 'line-dasharray': [3, 2] },
    },
    {
      id: 'queues',
      type: 'line',
      source: 'queues',
      layout: { 'line-sort-key': ['get', 'rank'], 'line-cap': 'round', 'line-join': 'round' },
      paint: ROAD_PAINT,
    },
    {
      id: 'closures',
      type: 'line',
      source: 'closures',
      paint: { ...ROAD_PAINT, 'line-dasharray': [1.5, 1] },
    },
    {
      id: 'alerts',
      type: 'circle',
      source: 'alerts',
      paint: {
        'circle-color': ['get', 'colour'],
        'circle-radius': ['interpolate', ['linear'], ['zoom'], 8, 3, 14, 4.5, 17, 6],
        'circle-stroke-color': colour('paper'),
        'circle-stroke-width': 0.75,
      },
    },
    {
      id: 'labels',
      type: 'symbol',
      source: 'labels',
      layout: {
        'symbol-sort-key': ['get', 'index'],
        'icon-image': ['get', 'image'],
        'icon-rotate': ['get', 'angle'],
        // A name stands beside what it names. A city's is below, since the badges stand above.
        'icon-offset': [
          'match',
          ['get', 'kind'],
          'city',
          ['literal', [0, 17]],
          'street',
          ['literal', [0, -9]],
          ['literal', [0, 0]],
        ],
        'icon-padding': 0,
      },
    },
    {
      id: 'spots',
      type: 'symbol',
      source: 'spots',
      // From afar, more than the first ten would hide the alerts.
      filter: ['any', ['<', ['get', 'index'], 10], ['>=', ['zoom'], 13]],
      layout: {
        'symbol-sort-key': ['get', 'index'],
        'icon-image': BADGE,
        'icon-anchor': 'bottom',
        'icon-padding': 4,
        'text-field': ['to-string', ['+', ['get', 'index'], 1]],
        'text-font': ['Inter Variable'],
        'text-size': 11,
        'text-offset': [0, -1.4],
      },
      paint: { 'text-color': colour('ink') },
    },
  ],
};
