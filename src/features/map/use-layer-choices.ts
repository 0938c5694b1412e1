import { useUrlParams } from '../../ui/use-url-params.ts';
import { useExploration } from '../../explore/exploration.ts';
import type { ColourBy } from '../../explore/map/canvas/density.ts';

const LAYERS = [
  { name: 'alerts', inUrl: 'alerts', label: 'Alerts', needsJams: false },
  { name: 'spots', inUrl: 'hotspots', label: 'Hot spots', needsJams: false },
  { name: 'queues', inUrl: 'congestion', label: 'Congestion', needsJams: true },
  { name: 'closures', inUrl: 'closures', label: 'Closures', needsJams: true },
] as const;

const USUAL = 'alerts,hotspots';
const NONE = 'none';

type Layers = Record<(typeof LAYERS)[number]['name'], boolean>;

export type LayerChoices = ReturnType<typeof useLayerChoices>;

/** What the large map draws, as the URL has it. */
export function useLayerChoices() {
  const hasJams = useExploration().profile.jams > 0;
  const { get, set } = useUrlParams<'layers' | 'colour'>();
  const offered = LAYERS.filter(({ needsJams }) => hasJams || !needsJams);
  const namedIn = (text: string) => offered.filter(({ inUrl }) => text.split(',').includes(inUrl));
  const named = namedIn(get('layers'));
  const shown = named.length > 0 || get('layers') === NONE ? named : namedIn(USUAL);
  const colourBy: ColourBy = get('colour') === 'type' ? 'type' : 'count';
  return {
    offered,
    layers: Object.fromEntries(
      LAYERS.map((layer) => [layer.name, shown.includes(layer)]),
    ) as Layers,
    setLayers: (layers: Layers) => {
      const text = offered.flatMap(({ name, inUrl }) => (layers[name] ? inUrl : [])).join();
      set({ layers: text === USUAL ? '' : text || NONE });
    },
    colourBy,
    setColourBy: (next: ColourBy) => set({ colour: next === 'count' ? '' : next }),
  };
}
