import { useLocalStorage } from '@mantine/hooks';
import { useMe } from '../../../api/index.ts';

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

export function problemWithTileUrl(url: string): string | null {
  if (!/^https?:\/\/[^/{]/i.test(url) || !URL.canParse(url)) {
    return 'Enter a whole address, starting with https://';
  }
  const lacking = ['{z}', '{x}', '{y}'].some((part) => !url.includes(part));
  return lacking ? 'The address needs {z}, {x} and {y}, where a tile’s numbers go.' : null;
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
