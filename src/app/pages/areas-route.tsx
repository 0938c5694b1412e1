import { useCheck } from '../../api/index.ts';
import { AreasTab } from '../../features/areas/areas-tab.tsx';
import { NotFound } from '../shell/error-pages.tsx';
import { useShownDataset } from './shown-dataset.ts';

export function AreasRoute() {
  const { dataset } = useShownDataset();
  const check = useCheck();
  if (!dataset) return <NotFound />;
  return <AreasTab datasetId={dataset.id} mayChange={check('changeAreas', dataset)} />;
}
