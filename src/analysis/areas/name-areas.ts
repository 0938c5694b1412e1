import { foldName } from '../../feeds/values/text.ts';
import { AREA_LIMITS, type Area, type Polygons } from '../engine/areas.ts';

/** One feature of a boundary file, with its properties as text. */
export interface Shape {
  properties: Record<string, string>;
  polygons: Polygons;
}

export interface Boundaries {
  shapes: Shape[];
  /** The features that are no polygons. */
  skipped: number;
}

const NAME_KEY =
  /name|^nom|nome|naam|title|label|district|distrito|bairro|barrio|neighbo|hood|ward|quartier|bezirk|comuna|שם/;
/** KML gives every shape these, for its looks. */
const STYLE_KEY = /^(style|stroke|fill|icon|description|visibility)/;

const valueOf = ({ properties }: Shape, key: string) =>
  Object.hasOwn(properties, key) ? properties[key]! : '';

/** The properties that could name the shapes, the likeliest first: words that tell them apart. */
export function nameProperties(shapes: readonly Shape[]): string[] {
  const keys = new Set(shapes.flatMap(({ properties }) => Object.keys(properties)));
  const scores = Array.from(keys, (key) => {
    const values = [...new Set(shapes.map((shape) => valueOf(shape, key)))].filter(Boolean);
    const words = values.filter((value) => /\p{L}{2}/u.test(value) && !/\d{4}|^#/.test(value));
    const score = (values.length + 3 * words.length) / shapes.length;
    const folded = foldName(key);
    return { key, score: STYLE_KEY.test(folded) ? 0 : score * (NAME_KEY.test(folded) ? 2 : 1) };
  });
  return scores
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
    .map(({ key }) => key);
}

/** Shapes that share a name are one area. A shape with none is named by its place in the file. */
export function nameAreas(shapes: readonly Shape[], property = ''): Omit<Area, 'id'>[] {
  const byName = new Map<string, Polygons>();
  shapes.forEach((shape, index) => {
    const name =
      valueOf(shape, property).slice(0, AREA_LIMITS.nameLength).trim() || `Area ${index + 1}`;
    byName.set(name, (byName.get(name) ?? []).concat(shape.polygons));
  });
  return Array.from(byName, ([name, polygons]) => ({ name, polygons }));
}
