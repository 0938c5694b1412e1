import type { Clean } from '../fields/field.ts';
import { cleanText, foldName } from './text.ts';

/** Waze's own names for its types, and everyday ones, in the languages whose countries we know. */
const TYPE_WORDS = {
  accident: 'accidente, choque, acidente, Unfall, incidente, ongeval, ongeluk, תאונה',
  jam: 'traffic jam, atasco, embotellamiento, congestión, tráfico, congestionamento, engarrafamento, trânsito, embouteillage, bouchon, trafic, Stau, Verkehr, ingorgo, traffico, פקק, עומס',
  hazard: 'weather hazard, peligro, perigo, danger, Gefahr, pericolo, gevaar, סכנה, מפגע',
  police: 'policeman, policía, Polizei, polizia, politie, משטרה',
  closed:
    'road closed, road closure, corte de ruta, vía cerrada, calle cerrada, cierre, cierre de carretera, carretera cortada, bloqueio, via interditada, via fechada, interdição, route fermée, route barrée, route bloquée, fermeture, Sperrung, Straßensperrung, strada chiusa, chiusura, afsluiting, weg afgesloten, כביש סגור, חסימה',
};

const TYPES_BY_WORD = new Map(
  Object.entries(TYPE_WORDS).flatMap(([type, words]) =>
    [type, ...words.split(', ')].map((word) => [foldName(word), type]),
  ),
);

export const isTypeWord = (text: string) => TYPES_BY_WORD.has(foldName(text));

export const isSubtypeWord = (text: string) =>
  /^((ACCIDENT|JAM|HAZARD|POLICE|ROAD_CLOSED)_[A-Z_]+|NO_SUBTYPE)$/.test(text);

/** The type that a person's word stands for. A subtype in Waze's spelling gives both. */
export function typeNamed(word: string): { type: string; subtype?: string } {
  const text = word.trim();
  const family = /^(ACCIDENT|JAM|HAZARD|POLICE|ROAD_CLOSED)_/.exec(text)?.[1];
  const type = TYPES_BY_WORD.get(foldName(family ?? text)) ?? text.toLowerCase();
  return family ? { type, subtype: text } : { type };
}

/** By Waze's numbers for them. */
const ROAD_TYPES = new Map([
  [1, 'street'],
  [2, 'primary street'],
  [3, 'freeway'],
  [4, 'ramp'],
  [5, 'walking trail'],
  [6, 'major highway'],
  [7, 'minor highway'],
  [8, 'off-road track'],
  [9, 'walkway'],
  [10, 'pedestrian way'],
  [11, 'exit'],
  [14, 'off-road track'],
  [15, 'ferry'],
  [16, 'stairway'],
  [17, 'private road'],
  [18, 'railway'],
  [19, 'runway'],
  [20, 'parking lot road'],
  [21, 'service road'],
  [22, 'alley'],
]);

export const cleanType: Clean<string> = (value, origin) => {
  // GeoJSON's own `type` says nothing of the alert.
  const type = value === 'Feature' ? undefined : cleanText(value, origin)?.toLowerCase();
  return type && (TYPES_BY_WORD.get(foldName(type)) ?? type);
};

export const cleanSubtype: Clean<string> = (value, origin) => {
  const subtype = cleanText(value, origin)?.toUpperCase();
  return subtype === 'NO_SUBTYPE' ? undefined : subtype;
};

/** A number that is not in the list is kept, as in `type 23`. */
export const cleanRoadType: Clean<string> = (value, origin) => {
  const text = cleanText(value, origin)?.toLowerCase();
  if (text === undefined || !/^\d+([.,]0+)?$/.test(text)) return text;
  const number = parseInt(text);
  return ROAD_TYPES.get(number) ?? `type ${number}`;
};
