import {
  Autocomplete,
  Group,
  NumberInput,
  SegmentedControl,
  Stack,
  Text,
  Textarea,
  TextInput,
} from '@mantine/core';
import { keepPreviousData, useMutation, useQuery } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import type { Polygons } from '../../analysis/engine/areas.ts';
import { useCreateAreaSet, useUpdateAreaSet } from '../../api/index.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { SaveForm } from '../../ui/save-form.tsx';
import { useExploration, useScope } from '../../explore/exploration.ts';
import type { DrawnKind } from '../../explore/map/canvas/drawing.ts';
import { MapFrame } from '../../explore/map/map-frame.tsx';
import { useAlertLayer, useFrameOfAlerts } from '../../explore/map/use-layers.ts';
import { useMap } from '../../explore/map/use-map.ts';
import { MOST_CORRIDOR_METRES, shapeOf, writePoints } from './drawn-shape.ts';
import type { NewAreasProps } from './import-dialog.tsx';

const KINDS = [
  { value: 'polygon', label: 'District' },
  { value: 'linestring', label: 'Corridor' },
];
const PREVIEW_COLOUR = 'rgb(117 127 232 / 0.35)';

/** The typed list of points is the shape. The pointer and the Enter key only fill it in. */
export function DrawDialog({ datasetId, onSaved, onClose }: NewAreasProps) {
  const { areaSets } = useExploration();
  const [kind, setKind] = useState<DrawnKind>('polygon');
  const [name, setName] = useState('');
  const [setTitle, setSetTitle] = useState('Drawn areas');
  const [metres, setMetres] = useState(100);
  const [points, setPoints] = useState('');
  const width = kind === 'linestring' ? metres : null;
  const preview = useQuery({
    queryKey: ['drawn shape', points, width],
    queryFn: () => shapeOf(points, width).catch(() => null),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });

  const [create, update] = [useCreateAreaSet(), useUpdateAreaSet()];
  const save = useMutation({
    async mutationFn() {
      if (!name.trim()) throw new Error('Give the area a name.');
      const area = { name, polygons: await shapeOf(points, width) };
      const set = areaSets.find((each) => each.name === setTitle.trim());
      if (!set) return create.mutateAsync({ datasetId, name: setTitle, areas: [area] });
      const kept = set.areas.map((each) => ({ id: each.id, name: each.name }));
      return update.mutateAsync({ id: set.id, version: set.version, areas: [...kept, area] });
    },
    onSuccess: ({ id }) => onSaved(id),
  });

  return (
    <Dialog
      title="Draw an area"
      size="70rem"
      onClose={onClose}
      closeOnClickOutside={false}
      closeOnEscape={points === ''}
    >
      <SaveForm
        pending={save.isPending}
        error={save.error}
        onSubmit={save.mutate}
        onClose={onClose}
      >
        <Group align="stretch">
          <Stack flex="3 1 20rem" mih="min(60dvh, 34rem)" miw={0}>
            <DrawingMap kind={kind} preview={preview.data ?? null} onChange={setPoints} />
          </Stack>
          <Stack flex="1 1 15rem" gap="xs">
            <SegmentedControl
              aria-label="Kind of area"
              data={KINDS}
              value={kind}
              onChange={(value) => setKind(value as DrawnKind)}
            />
            <Text size="xs" c="dimmed">
              Click each {kind === 'polygon' ? 'corner' : 'bend of the road'}, and then the last one
              again. With the keyboard, move the map with the arrows and press Enter at each, or
              type the points below.
            </Text>
            <TextInput
              label="Name"
              value={name}
              onChange={({ currentTarget }) => setName(currentTarget.value)}
            />
            <Autocomplete
              label="Add it to the set"
              data={[...new Set(areaSets.map((set) => set.name))]}
              filter={({ options }) => options}
              value={setTitle}
              onChange={setSetTitle}
            />
            {kind === 'linestring' && (
              <NumberInput
                label="Width in metres"
                min={1}
                max={MOST_CORRIDOR_METRES}
                clampBehavior="strict"
                value={metres || ''}
                onChange={(value) => setMetres(Number(value))}
              />
            )}
            <Textarea
              label="Points"
              description="One on each line: latitude, longitude"
              rows={5}
              value={points}
              onChange={({ currentTarget }) => setPoints(currentTarget.value)}
            />
          </Stack>
        </Group>
      </SaveForm>
    </Dialog>
  );
}

interface DrawingMapProps {
  kind: DrawnKind;
  preview: Polygons | null;
  onChange: (change: (points: string) => string) => void;
}

function DrawingMap({ kind, preview, onChange }: DrawingMapProps) {
  const base = useMap({ title: 'Map to draw on', isForDrawing: true }, useFrameOfAlerts(), {
    onEnter: (centre) =>
      onChange((points) => `${points.trimEnd()}\n${writePoints([centre])}`.trimStart()),
  });
  const { map } = base;
  const { legend } = useAlertLayer(base, useScope(), 'count');
  useEffect(
    () => map?.startDrawing(kind, (drawn) => onChange(() => writePoints(drawn))),
    [map, kind, onChange],
  );
  useEffect(() => {
    const geometry = { type: 'MultiPolygon' as const, coordinates: preview ?? [] };
    map?.showRegions([{ key: '', geometry, colour: PREVIEW_COLOUR, isChosen: true }]);
  }, [map, preview]);
  return (
    <MapFrame base={base} legend={legend} shows="Alerts" enterDoes="adds the centre as a point" />
  );
}
