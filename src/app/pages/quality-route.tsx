import { useMe } from '../../api/index.ts';
import { useFactsOf } from '../../explore/exploration.ts';
import { ZoneInUrl } from '../../explore/zone-in-url.tsx';
import { QualityTab } from '../../features/import/quality/quality-tab.tsx';
import { useShownDataset } from './shown-dataset.ts';

export function QualityRoute() {
  const shown = useShownDataset();
  const { zone, profile, filled } = useFactsOf(shown.table, useMe().data?.preferences.timeZone);
  return (
    <>
      {zone && shown.summary.snapshots && <ZoneInUrl zone={zone} />}
      <QualityTab {...shown} {...{ zone, profile, filled }} />
    </>
  );
}
