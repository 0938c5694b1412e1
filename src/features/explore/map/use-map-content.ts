import { useComputedColorScheme } from '@mantine/core';
import { useEffect } from 'react';
import type { HotSpot } from '../../../analysis/query/index.ts';
import { useAnswer, useExploration, useScope } from '../exploration.ts';
import type { AlertMap, View } from './canvas/alert-map.ts';
import type { StreetMap } from './street-map.ts';

/** Keeps what the map shows in step with the filter, the view and the theme. */
export function useMapContent(
  map: AlertMap | null,
  view: View | null,
  spots: HotSpot[] | undefined,
  streetMap: StreetMap,
) {
  const scope = useScope();
  const { bounds } = useExploration().profile;
  const scheme = useComputedColorScheme('light', { getInitialValueInEffect: false });
  const { country, city, street, area } = scope.filter;

  // The map follows a choice of place. Under any other filter it stays where it was put.
  const place = useAnswer(
    'extent',
    { filter: { country, city, street }, zone: scope.zone },
    (explorer, question) => explorer.extent(question),
  );
  const frame = area ?? (place.isPending ? undefined : (place.data ?? bounds ?? undefined));

  const alerts = useAnswer('map', view && { ...scope, ...view }, async (explorer, question) =>
    question ? explorer.map(question) : null,
  );

  useEffect(() => map?.setScheme(scheme), [map, scheme]);
  useEffect(() => map?.showStreets(streetMap.on ? streetMap.url : null), [map, streetMap]);
  useEffect(() => map?.showArea(area), [map, area]);
  useEffect(() => map?.showSpots(spots ?? []), [map, spots]);
  useEffect(() => {
    if (alerts.data) map?.showAlerts(alerts.data, scheme);
  }, [map, alerts.data, scheme]);
  useEffect(() => {
    if (frame) map?.fit(frame);
  }, [map, frame]);

  return { alerts, frame, scheme };
}
