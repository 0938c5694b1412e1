import { Overview } from '../../features/overview/overview.tsx';
import { useShownDataset } from './shown-dataset.ts';

export function OverviewRoute() {
  return <Overview records={useShownDataset().summary.records} />;
}
