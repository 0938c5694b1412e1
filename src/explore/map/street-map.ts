import { useLocalStorage } from '@mantine/hooks';
import { useMe } from '../../api/index.ts';

/** A server of raster tiles, and the credit that it asks for. */
export interface Tiles {
  url: string;
  attribution: string;
}

export interface StreetMap extends Tiles {
  on: boolean;
}

export const OPEN_STREET_MAP: Tiles = {
  url: 'https://tile.openstreetmap.org/{z}/{x}/{y}.png',
  attribution: '© OpenStreetMap contributors',
};

const OFF: StreetMap = { on: false, url: '', attribution: '' };

export const OPEN_STREET_MAP_LICENCE = 'https://www.openstreetmap.org/copyright';

/** Addresses made for Leaflet have `{s}` for one of three servers, and `{r}` for a sharp screen. */
export function tileAddresses(url: string): string[] {
  const address = url.replaceAll('{r}', '{ratio}');
  return [...new Set(['a', 'b', 'c'].map((server) => address.replaceAll('{s}', server)))];
}

export function problemWithTileUrl(written: string): string | null {
  const [url = ''] = tileAddresses(written);
  if (!/^https?:\/\/[^/{]/i.test(url) || !URL.canParse(url)) {
    return 'Enter a whole address, starting with https://';
  }
  if (['{z}', '{x}', '{y}'].some((part) => !url.includes(part)))
    return 'The address needs {z}, {x} and {y}, where a tile’s numbers go.';
  const unknown = /\{(?!(z|x|y|ratio)\})[^}]*\}/.exec(url)?.[0];
  return unknown ? `Replace ${unknown} with its value.` : null;
}

/** Anything but a whole, valid choice leaves the street map off. */
function readChoice(stored = 'null'): StreetMap {
  try {
    const { on, url, attribution } = JSON.parse(stored) as Record<keyof StreetMap, unknown>;
    if (typeof url !== 'string' || typeof attribution !== 'string') return OFF;
    return { on: on === true && !problemWithTileUrl(url), url, attribution };
  } catch {
    return OFF;
  }
}

/** Each person opts in for themselves, in each browser. */
export function useStreetMap() {
  const userId = useMe().data?.user.id ?? '';
  return useLocalStorage({
    key: `milepost.street-map.${userId}`,
    defaultValue: OFF,
    deserialize: readChoice,
    getInitialValueInEffect: false,
  });
}
