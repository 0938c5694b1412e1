import { QualityTab } from '../../features/import/quality/quality-tab.tsx';
import { useShownDataset } from './shown-dataset.ts';

export function QualityRoute() {
  const { name, summary, stored, dataset } = useShownDataset();
  return <QualityTab {...{ name, summary, stored, dataset }} />;
}
