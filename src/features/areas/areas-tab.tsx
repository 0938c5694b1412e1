import { FileButton, Group, NativeSelect, Paper, SegmentedControl } from '@mantine/core';
import { IconPencil, IconPolygon, IconTrash, IconUpload } from '@tabler/icons-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { Label } from '../../analysis/queries/index.ts';
import { boundsOfAreas, type Area } from '../../analysis/engine/areas.ts';
import type { StoredAreaSet } from '../../api/index.ts';
import { ActionMenu } from '../../ui/action-menu.tsx';
import { ActionButton, type Verdict } from '../../ui/action.tsx';
import { roundTo } from '../../ui/format.ts';
import { EmptyState } from '../../ui/states.tsx';
import { useUrlParams } from '../../ui/use-url-params.ts';
import { Outdated } from '../../ui/outdated.tsx';
import { ChartPanel } from '../../explore/charts/chart-panel.tsx';
import { useAnswer, useExploration, useScope } from '../../explore/exploration.ts';
import { choiceOf } from '../../explore/filter/selection.ts';
import { RegionMap } from '../../explore/map/region-map.tsx';
import { DrawDialog } from './draw-dialog.tsx';
import { DeleteSetDialog, EditSetDialog } from './edit-dialogs.tsx';
import { ImportDialog } from './import-dialog.tsx';
import classes from '../../explore/map/map.module.css';

const MEASURES = { alerts: 'Alerts', incidents: 'Incidents', kmHours: 'Km-hours' };
type Measure = keyof typeof MEASURES;
const MOST_NAMED = 200;

/** A name stands in the middle of an area's most detailed part, and not out among its islands. */
function labelOf({ name, polygons }: Area): Label {
  const main = polygons.reduce((a, b) => ((b[0]?.length ?? 0) > (a[0]?.length ?? 0) ? b : a));
  const { west = 0, east = 0, south = 0, north = 0 } = boundsOfAreas([{ polygons: [main] }]) ?? {};
  const middle = { longitude: (west + east) / 2, latitude: (south + north) / 2 };
  return { kind: 'area', text: name, angle: 0, ...middle };
}

export function AreasTab({ datasetId, mayChange }: { datasetId: string; mayChange: Verdict }) {
  const { areaSets } = useExploration();
  const params = useUrlParams<'set'>();
  const set = areaSets.find(({ id }) => id === params.get('set')) ?? areaSets[0];
  const [dialog, setDialog] = useState<File | 'draw' | 'edit' | 'delete' | null>(null);
  const onClose = () => setDialog(null);
  const onSaved = (id: string) => {
    params.set({ set: id });
    onClose();
  };

  const buttons = (
    <>
      <FileButton
        key={String(dialog instanceof File)}
        onChange={setDialog}
        inputProps={{ 'aria-label': 'Boundary file' }}
      >
        {({ onClick }) => (
          <ActionButton
            size="xs"
            variant="default"
            verdict={mayChange}
            leftSection={<IconUpload size={14} aria-hidden />}
            onClick={onClick}
          >
            Import areas
          </ActionButton>
        )}
      </FileButton>
      <ActionButton
        size="xs"
        variant="default"
        verdict={mayChange}
        leftSection={<IconPolygon size={14} aria-hidden />}
        onClick={() => setDialog('draw')}
      >
        Draw an area
      </ActionButton>
    </>
  );
  return (
    <>
      {set ? (
        <Figures set={set}>
          <NativeSelect
            size="xs"
            maw={200}
            aria-label="Set of areas"
            data={areaSets.map(({ id, name }) => ({ value: id, label: name }))}
            value={set.id}
            onChange={({ currentTarget }) => params.set({ set: currentTarget.value })}
          />
          <ActionMenu
            of={set.name}
            variant="default"
            size={30}
            actions={[
              {
                label: 'Rename or remove areas',
                icon: IconPencil,
                verdict: mayChange,
                onClick: () => setDialog('edit'),
              },
              {
                label: 'Delete this set',
                icon: IconTrash,
                verdict: mayChange,
                destructive: true,
                onClick: () => setDialog('delete'),
              },
            ]}
          />
          {buttons}
        </Figures>
      ) : (
        <Paper withBorder>
          <EmptyState
            title="This dataset has no areas yet"
            icon={IconPolygon}
            action={<Group gap="xs">{buttons}</Group>}
          >
            Areas are your own districts or corridors, by which you can count and filter. They come
            from a GeoJSON, KML or KMZ file or a zipped shapefile, or are drawn on the map.
            {mayChange.state !== 'allowed' && ' Whoever may edit the dataset can add them.'}
          </EmptyState>
        </Paper>
      )}
      {dialog instanceof File && (
        <ImportDialog file={dialog} {...{ datasetId, onSaved, onClose }} />
      )}
      {dialog === 'draw' && <DrawDialog {...{ datasetId, onSaved, onClose }} />}
      {dialog === 'edit' && set && <EditSetDialog {...{ set, onClose }} />}
      {dialog === 'delete' && set && <DeleteSetDialog {...{ set, onClose }} />}
    </>
  );
}

function Figures({ set, children }: { set: StoredAreaSet; children: ReactNode }) {
  const scope = useScope();
  const { filter } = scope;
  const { profile } = useExploration();
  const { data, error, isPlaceholderData } = useAnswer(
    'area figures',
    { ...scope, setId: set.id },
    (explorer, query) => explorer.areaFigures(query),
  );
  const measures = (Object.keys(MEASURES) as Measure[]).filter((name) =>
    name === 'kmHours' ? profile.jams > 0 && profile.snapshotTimes.length > 1 : profile.total > 0,
  );
  const params = useUrlParams<'shade'>();
  const measure = measures.find((each) => each === params.get('shade')) ?? measures[0] ?? 'alerts';
  const frame = useMemo(() => boundsOfAreas(set.areas), [set]);
  const names = useMemo(() => set.areas.slice(0, MOST_NAMED).map(labelOf), [set]);
  const regions = useMemo(() => {
    const values = new Map(data?.map((row) => [row.id, row[measure]]));
    return set.areas.map(({ id, name, polygons }) => ({
      key: id,
      name,
      geometry: { type: 'MultiPolygon' as const, coordinates: polygons },
      value: values.get(id) ?? 0,
      choice: choiceOf(filter, 'inArea', id),
    }));
  }, [set, data, measure, filter]);
  const rows = (data ?? []).toSorted(
    (a, b) =>
      Number(a.name === null) - Number(b.name === null) || (b[measure] ?? 0) - (a[measure] ?? 0),
  );

  return (
    <div className={classes.layout} data-fills data-wide-side>
      <Outdated when={isPlaceholderData}>
        <Paper component="section" aria-label="Map" withBorder p={8} className={classes.panel}>
          <Group gap={6} className="screen-only">
            {children}
            <SegmentedControl
              size="xs"
              ml="auto"
              aria-label="Shade by"
              data={measures.map((value) => ({ value, label: MEASURES[value] }))}
              value={measure}
              onChange={(shade) => params.set({ shade })}
            />
          </Group>
          <RegionMap
            title={`${MEASURES[measure]} by area`}
            measure={MEASURES[measure]}
            {...{ regions, frame, names }}
          />
        </Paper>
        <ChartPanel
          title="Areas"
          description={`Most ${MEASURES[measure].toLowerCase()} first. Choose one to filter by it.`}
          className={classes.side}
          tableHeight={Infinity}
          whyEmpty={error?.message ?? 'Counting…'}
          tally={{
            headers: ['Area', ...measures.map((name) => MEASURES[name])],
            decimals: [undefined, ...measures.map((name) => (name === 'kmHours' ? 1 : 0))],
            rows: rows.map((row) => ({
              cells: [
                row.name ?? 'In no area',
                ...measures.map((name) => roundTo(row[name] ?? 0, 3)),
              ],
              choice: choiceOf(filter, 'inArea', row.id),
            })),
          }}
          notes={[
            'An alert counts in every area that contains it.',
            measures.includes('kmHours') && 'A jam’s length is split between its areas.',
          ]}
        />
      </Outdated>
    </div>
  );
}
