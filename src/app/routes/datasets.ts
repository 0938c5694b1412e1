import { createRoute } from '@tanstack/react-router';
import { DELETE_DATASETS } from '../../access/index.ts';
import { lazyPage } from './lazy-page.ts';
import { getParentRoute } from './root.ts';

const dataset = createRoute({
  getParentRoute,
  path: 'datasets/$datasetId',
  staticData: { needs: 'datasets.view' },
  component: lazyPage(() => import('../pages/dataset-page.tsx'), 'DatasetPage'),
});

const filtered = createRoute({
  getParentRoute: () => dataset,
  id: 'filtered',
  component: lazyPage(() => import('../pages/filtered-route.tsx'), 'FilteredRoute'),
});

// Routes are made before they are added: made inside `addChildren`, their types become `any`.
const filteredTabs = [
  createRoute({
    getParentRoute: () => filtered,
    path: '/',
    component: lazyPage(() => import('../pages/overview-route.tsx'), 'OverviewRoute'),
  }),
  createRoute({
    getParentRoute: () => filtered,
    path: 'map',
    component: lazyPage(() => import('../../features/map/map-tab.tsx'), 'MapTab'),
  }),
  createRoute({
    getParentRoute: () => filtered,
    path: 'congestion',
    component: lazyPage(
      () => import('../../features/congestion/congestion-tab.tsx'),
      'CongestionTab',
    ),
  }),
  createRoute({
    getParentRoute: () => filtered,
    path: 'areas',
    component: lazyPage(() => import('../pages/areas-route.tsx'), 'AreasRoute'),
  }),
  createRoute({
    getParentRoute: () => filtered,
    path: 'compare',
    component: lazyPage(() => import('../../features/compare/compare-tab.tsx'), 'CompareTab'),
  }),
  createRoute({
    getParentRoute: () => filtered,
    path: 'alerts',
    component: lazyPage(() => import('../../features/alerts/alerts-tab.tsx'), 'AlertsTab'),
  }),
] as const;

const tabs = [
  filtered.addChildren(filteredTabs),
  createRoute({
    getParentRoute: () => dataset,
    path: 'quality',
    component: lazyPage(() => import('../pages/quality-route.tsx'), 'QualityRoute'),
  }),
  createRoute({
    getParentRoute: () => dataset,
    path: 'discussion',
    component: lazyPage(() => import('../pages/discussion-route.tsx'), 'DiscussionRoute'),
  }),
] as const;

export const datasetRoutes = [
  createRoute({
    getParentRoute,
    path: 'datasets',
    staticData: { needs: 'datasets.view' },
    component: lazyPage(() => import('../pages/datasets-page.tsx'), 'DatasetsPage'),
  }),
  createRoute({
    getParentRoute,
    path: 'trash',
    staticData: { needs: DELETE_DATASETS },
    component: lazyPage(() => import('../../features/library/trash-page.tsx'), 'TrashPage'),
  }),
  dataset.addChildren(tabs),
] as const;
