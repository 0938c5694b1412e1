import { Paper } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import { countryName } from '../../analysis/engine/words.ts';
import { ErrorState } from '../../ui/states.tsx';
import { BarList } from '../../explore/charts/bar-list.tsx';
import { ChartPanel } from '../../explore/charts/chart-panel.tsx';
import { useAnswer, useScope } from '../../explore/exploration.ts';
import { choiceOf } from '../../explore/filter/selection.ts';
import classes from '../../explore/map/map.module.css';
import { RegionMap } from '../../explore/map/region-map.tsx';

const INHABITED_WORLD = { west: -165, south: -52, east: 180, north: 72 };

/** For a feed that has countries and no positions. */
export function CountryMap() {
  const scope = useScope();
  const counts = useAnswer('countries', scope, (explorer, asked) => explorer.countries(asked));
  const atlas = useQuery({
    queryKey: ['explore', 'atlas'],
    queryFn: async () => (await import('../../explore/map/canvas/outlines.ts')).loadCountries(),
    staleTime: 'static',
    structuralSharing: false,
  });
  const countries = useMemo(
    () =>
      (counts.data ?? []).map(({ country, count }) => ({
        key: country,
        name: countryName(country),
        value: count,
        choice: choiceOf(scope.filter, 'country', country),
      })),
    [counts.data, scope.filter],
  );
  const regions = useMemo(
    () =>
      (atlas.data ?? []).flatMap(({ code, geometry }) => {
        const country = countries.find(({ key }) => key === code && key !== '');
        return country ? { ...country, geometry } : [];
      }),
    [atlas.data, countries],
  );

  if (counts.error) return <ErrorState title="Could not count the alerts" error={counts.error} />;
  return (
    <div className={classes.layout} data-fills>
      <Paper component="section" aria-label="Map" withBorder p={8} className={classes.panel}>
        <RegionMap
          title="Alerts by country"
          measure="Alerts"
          regions={regions}
          frame={INHABITED_WORLD}
        />
      </Paper>
      <ChartPanel
        title="Countries"
        description="These alerts have no positions, so the map shades their countries."
        className={classes.side}
        whyEmpty={counts.data ? 'No alert matches the filter.' : ''}
        tally={{
          headers: ['Country', 'Alerts'],
          rows: countries.map(({ name, value, choice }) => ({ cells: [name, value], choice })),
        }}
      >
        <BarList
          bars={countries.map(({ name, value, ...bar }) => ({ ...bar, label: name, count: value }))}
        />
      </ChartPanel>
    </div>
  );
}
