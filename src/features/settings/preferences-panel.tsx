import { SegmentedControl, Select } from '@mantine/core';
import { useUpdatePreferences, type Preferences } from '../../api/index.ts';
import { notifyFailed } from '../../ui/notify.tsx';
import { Panel } from '../../ui/panel.tsx';
import { zoneOptions } from '../../ui/zones.ts';
import { Setting } from './setting.tsx';

const THEMES: { value: Preferences['theme']; label: string }[] = [
  { value: 'auto', label: 'System' },
  { value: 'light', label: 'Light' },
  { value: 'dark', label: 'Dark' },
];

const AUTOMATIC = { value: 'automatic', label: 'Where the alerts are' };

export function PreferencesPanel({ saved }: { saved: Preferences }) {
  const update = useUpdatePreferences();
  const { theme, timeZone } = { ...saved, ...(update.isPending && update.variables) };
  const save = (changes: Partial<Preferences>) =>
    void update
      .mutateAsync(changes)
      .catch((error: unknown) => notifyFailed('Could not save your preference', error));

  return (
    <Panel
      title="Preferences"
      description="These belong to your account, and are saved as you choose."
    >
      <Setting title="Theme" description="Light, dark, or whichever your system uses.">
        <SegmentedControl
          aria-label="Theme"
          w={260}
          data={THEMES}
          value={theme}
          onChange={(chosen) =>
            save({ theme: THEMES.find(({ value }) => value === chosen)?.value })
          }
        />
      </Setting>
      <Setting
        title="Time zone"
        description="The zone for dashboards, comments and the audit log. You can still change it in a dashboard’s filter bar."
      >
        <Select
          aria-label="Time zone"
          w={260}
          searchable
          allowDeselect={false}
          nothingFoundMessage="No such zone"
          comboboxProps={{ keepMounted: false }}
          data={[AUTOMATIC, ...zoneOptions(...(saved.timeZone ? [saved.timeZone] : []))]}
          value={timeZone ?? AUTOMATIC.value}
          onFocus={(event) => event.currentTarget.select()}
          onChange={(chosen) => save({ timeZone: chosen === AUTOMATIC.value ? null : chosen })}
        />
      </Setting>
    </Panel>
  );
}
