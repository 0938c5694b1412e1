import { useMe } from '../../api/index.ts';
import { useZoneOf } from '../../explore/exploration.ts';
import { ZoneInUrl } from '../../explore/zone-in-url.tsx';
import { QualityTab } from '../../features/import/quality/quality-tab.tsx';
import { useShownDataset } from './shown-dataset.ts';

export function QualityRoute() {
  const { name, summary, stored, dataset, table } = useShownDataset();
  const zone = useZoneOf(summary.snapshots && table, useMe().data?.preferences.timeZone);
  return (
    <>
      {zone && summary.snapshots && <ZoneInUrl zone={zone} />}
      <QualityTab {...{ name, summary, stored, dataset, zone }} />
    </>
  );
}
