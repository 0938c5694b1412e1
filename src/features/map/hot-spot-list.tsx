import { NativeSelect, Text, UnstyledButton } from '@mantine/core';
import type { HotSpot, HotSpots } from '../../analysis/queries/index.ts';
import { daysName, subtypeName, typeName } from '../../analysis/engine/words.ts';
import { formatCount, roundTo } from '../../ui/format.ts';
import { Loaded } from '../../ui/loaded.tsx';
import { Panel } from '../../ui/panel.tsx';
import { Swatch } from '../../ui/swatch.tsx';
import { typeColour } from '../../ui/type-colours.ts';
import { CsvButton } from '../../explore/charts/csv-button.tsx';
import { noticesNote } from '../../explore/notices-note.ts';
import { RADII, type useHotSpots } from './use-hot-spots.ts';
import classes from '../../explore/map/map.module.css';

const DISTANCES = RADII.map((metres) => ({
  value: String(metres),
  label: metres < 1000 ? `Within ${metres} m` : `Within ${metres / 1000} km`,
}));

const csvHeaders = (areIncidents: boolean) => [
  ...['Rank', 'Street', 'City', areIncidents ? 'Incidents' : 'Alerts', 'Main type', 'Main subtype'],
  ...['First date', 'Last date', 'Latitude', 'Longitude'],
  'Days with a pothole report',
];

function csvRow(spot: HotSpot, index: number) {
  const { street, city, count, type, subtype, firstDay, lastDay, latitude, longitude } = spot;
  const kind = [typeName(type), subtype && subtypeName(subtype)];
  const centre = [latitude, longitude].map((degrees) => roundTo(degrees, 6));
  return [
    index + 1,
    street,
    city,
    count,
    ...kind,
    firstDay,
    lastDay,
    ...centre,
    spot.potholes?.days ?? null,
  ];
}

function whyNone({ located }: HotSpots): string {
  return located === 0
    ? 'No alert that matches the filter has a position.'
    : 'No two alerts lie this close together. Try a longer distance.';
}

export function HotSpotList(props: ReturnType<typeof useHotSpots>) {
  const { query, radius, setRadius, isChosen, toggle } = props;
  const { spots = [], areIncidents = false, repeatedNotices = 0 } = query.data ?? {};
  const actions = (
    <>
      <NativeSelect
        aria-label="Distance from a hot spot’s centre"
        size="xs"
        data={DISTANCES}
        value={radius}
        onChange={({ target }) => setRadius(Number(target.value))}
      />
      {spots.length > 0 && (
        <CsvButton
          title="Hot spots"
          headers={csvHeaders(areIncidents)}
          rows={() => spots.map(csvRow)}
        />
      )}
    </>
  );

  return (
    <Panel title="Hot spots" actions={actions} className={classes.side}>
      <Loaded query={query} what="the hot spots">
        {(found) =>
          spots.length === 0 ? (
            <Text size="sm" c="dimmed">
              {whyNone(found)}
            </Text>
          ) : (
            <ol className={classes.spots} aria-busy={query.isPlaceholderData}>
              {spots.map((spot, index) => (
                <li key={index}>
                  <UnstyledButton
                    className={classes.spot}
                    aria-pressed={isChosen(spot)}
                    onClick={() => toggle(spot)}
                  >
                    <span className={classes.rank}>{index + 1}</span>{' '}
                    <Summary {...{ spot, areIncidents }} />
                  </UnstyledButton>
                </li>
              ))}
            </ol>
          )
        }
      </Loaded>
      {repeatedNotices > 0 && (
        <Text size="xs" c="dimmed" mt="xs">
          {noticesNote(repeatedNotices)}
        </Text>
      )}
    </Panel>
  );
}

function Summary({ spot, areIncidents }: { spot: HotSpot; areIncidents: boolean }) {
  const { street, city, count, type, subtype, firstDay, lastDay, latitude, longitude } = spot;
  return (
    <>
      <Text component="span" inherit truncate>
        <Text component="bdi" inherit fw={560}>
          {street ?? `${latitude.toFixed(4)}, ${longitude.toFixed(4)}`}
        </Text>{' '}
        <Text component="bdi" size="xs" c="dimmed">
          {city}
        </Text>
      </Text>{' '}
      <span>{formatCount(count, areIncidents ? 'incident' : 'alert')}</span>{' '}
      <span className={classes.facts}>
        <Text component="span" inherit truncate>
          <Swatch colour={typeColour(type ?? '')} />
          <bdi>{subtype ? subtypeName(subtype) : typeName(type)}</bdi>
        </Text>{' '}
        {firstDay && lastDay && <span>{daysName(firstDay, lastDay)}</span>}
      </span>
      {spot.potholes && spot.potholes.days > 0 && (
        <span className={classes.facts}>Reported on {formatCount(spot.potholes.days, 'day')}</span>
      )}
    </>
  );
}
