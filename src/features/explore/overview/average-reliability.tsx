import { Group, NativeSelect, Text } from '@mantine/core';
import { useState } from 'react';
import { countryName } from '../../../analysis/words.ts';
import { formatCount, formatNumber } from '../../../ui/format.ts';
import { Panel } from '../../../ui/panel.tsx';
import { CsvButton } from '../csv-button.tsx';
import type { ScopedOverview } from '../use-overview.ts';
import classes from './overview.module.css';

const TITLE = 'Average reliability';

export function AverageReliability({ answers }: ScopedOverview) {
  const { countries, defaultCountry } = answers.reliability;
  const [chosen, setChosen] = useState<string>();
  const find = (code?: string | null) => countries.find(({ country }) => country === code);
  const shown = find(chosen) ?? find(defaultCountry);

  if (!shown) {
    return (
      <Panel title={TITLE} className={classes.narrow}>
        <Text size="sm" c="dimmed">
          These alerts name no country to average over.
        </Text>
      </Panel>
    );
  }

  const save = (
    <CsvButton
      title={TITLE}
      headers={['Country', 'Alerts', TITLE]}
      rows={() =>
        countries.map(({ country, count, average }) => [countryName(country), count, average])
      }
    />
  );
  const options = countries
    .map(({ country }) => ({ value: country, label: countryName(country) }))
    .sort((a, b) => a.label.localeCompare(b.label));

  return (
    <Panel title={TITLE} className={classes.narrow} actions={save}>
      <Group justify="space-between" gap="xs" wrap="nowrap">
        <span className={classes.figure}>
          {shown.average === null ? '–' : formatNumber(shown.average)}
        </span>
        {options.length > 1 && (
          <NativeSelect
            size="xs"
            maw={160}
            className="screen-only"
            aria-label="Country to average"
            data={options}
            value={shown.country}
            onChange={(event) => setChosen(event.currentTarget.value)}
          />
        )}
      </Group>
      <Text size="xs" c="dimmed">
        {shown.average === null
          ? `No alert in ${countryName(shown.country)} has a reliability.`
          : `out of 10, for ${formatCount(shown.count, 'alert')} in ${countryName(shown.country)}`}
      </Text>
    </Panel>
  );
}
