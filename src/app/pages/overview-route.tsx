import { useMemo } from 'react';
import { withKept } from '../../analysis/dataset/summary.ts';
import { useExploration } from '../../explore/exploration.ts';
import { Overview } from '../../features/overview/overview.tsx';
import { useShownDataset } from './shown-dataset.ts';

export function OverviewRoute() {
  const { records } = useShownDataset().summary;
  const { total, isPartial } = useExploration().profile;
  return (
    <Overview
      records={useMemo(
        () => (isPartial ? records : withKept(records, total)),
        [records, total, isPartial],
      )}
    />
  );
}
