import type {
  ExpressionSpecification,
  LineLayerSpecification,
  StyleSpecification,
} from 'maplibre-gl';
import type { Scheme } from '../density-classes.ts';

export const COLOURS = {
  light: { sea: '#dfe6f0', land: '#fafbfc', border: '#c3cad6', ink: '#1b2030', paper: '#ffffff' },
  dark: { sea: '#10131a', land: '#232936', border: '#454e60', ink: '#e3e6ed', paper: '#12151c' },
} satisfies Record<Scheme, Record<string, string>>;

export const SOURCES = [
  'outlines',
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
      layout: { 'circle-sort-key': ['get', 'radius'] },
      paint: {
        'circle-color': ['get', 'colour'],
        'circle-radius': ['get', 'radius'],
        'circle-stroke-color': colour('paper'),
        'circle-stroke-width': 0.75,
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
