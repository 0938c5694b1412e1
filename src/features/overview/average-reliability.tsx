import { Group, NativeSelect, Text } from '@mantine/core';
import { countryName } from '../../analysis/engine/words.ts';
import { formatCount, formatNumber } from '../../ui/format.ts';
import { Panel } from '../../ui/panel.tsx';
import { useUrlParams } from '../../ui/use-url-params.ts';
import { CsvButton } from '../../explore/charts/csv-button.tsx';
import type { ScopedOverview } from '../../explore/use-overview.ts';
import classes from './overview.module.css';

const TITLE = 'Average reliability';

const ALL = 'all';

export function AverageReliability({ answers }: ScopedOverview) {
  const { countries, defaultCountry, all } = answers.reliability;
  const params = useUrlParams<'reliabilityIn'>();
  const overAll = { ...all, country: ALL };
  // Where every alert is in one country, the two would be the same figure.
  const choices = countries[0]?.count === all.count ? countries : [overAll, ...countries];
  const find = (code?: string | null) => choices.find(({ country }) => country === code);
  const shown = find(params.get('reliabilityIn')) ?? find(defaultCountry) ?? overAll;
  const nameOf = (country: string) => (country === ALL ? 'All alerts' : countryName(country));
  const where = shown.country === ALL ? '' : ` in ${countryName(shown.country)}`;

  const save = (
    <CsvButton
      title={TITLE}
      headers={['Country', 'Alerts', TITLE]}
      rows={() => choices.map(({ country, count, average }) => [nameOf(country), count, average])}
    />
  );
  const options = choices
    .map(({ country }) => ({ value: country, label: nameOf(country) }))
    .sort(
      (a, b) => Number(b.value === ALL) - Number(a.value === ALL) || a.label.localeCompare(b.label),
    );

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
            onChange={(event) => params.set({ reliabilityIn: event.currentTarget.value })}
          />
        )}
      </Group>
      <Text size="xs" c="dimmed">
        {shown.average === null
          ? `No alert${where} has a reliability.`
          : `out of 10, for ${formatCount(shown.count, 'alert')}${where}`}
      </Text>
    </Panel>
  );
}
