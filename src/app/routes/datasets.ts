import { createRoute, lazyRouteComponent } from '@tanstack/react-router';
import { DELETE_DATASETS } from '../../access/index.ts';
import { getParentRoute } from './root.ts';

const dataset = createRoute({
  getParentRoute,
  path: 'datasets/$datasetId',
  staticData: { needs: 'datasets.view' },
  component: lazyRouteComponent(() => import('../pages/dataset-page.tsx'), 'DatasetPage'),
});

const filtered = createRoute({
  getParentRoute: () => dataset,
  id: 'filtered',
  component: lazyRouteComponent(() => import('../pages/filtered-route.tsx'), 'FilteredRoute'),
});

// Routes are made before they are added: made inside `addChildren`, their types become `any`.
const filteredTabs = [
  createRoute({
    getParentRoute: () => filtered,
    path: '/',
    component: lazyRouteComponent(() => import('../pages/overview-route.tsx'), 'OverviewRoute'),
  }),
  createRoute({
    getParentRoute: () => filtered,
    path: 'map',
    component: lazyRouteComponent(() => import('../../features/explore/map/map-tab.tsx'), 'MapTab'),
  }),
  createRoute({
    getParentRoute: () => filtered,
    path: 'congestion',
    component: lazyRouteComponent(
      () => import('../../features/explore/congestion/congestion-tab.tsx'),
      'CongestionTab',
    ),
  }),
  createRoute({
    getParentRoute: () => filtered,
    path: 'areas',
    component: lazyRouteComponent(() => import('../pages/areas-route.tsx'), 'AreasRoute'),
  }),
  createRoute({
    getParentRoute: () => filtered,
    path: 'compare',
    component: lazyRouteComponent(
      () => import('../../features/explore/compare/compare-tab.tsx'),
      'CompareTab',
    ),
  }),
  createRoute({
    getParentRoute: () => filtered,
    path: 'alerts',
    component: lazyRouteComponent(
      () => import('../../features/explore/alerts/alerts-tab.tsx'),
      'AlertsTab',
    ),
  }),
] as const;

const tabs = [
  filtered.addChildren(filteredTabs),
  createRoute({
    getParentRoute: () => dataset,
    path: 'quality',
    component: lazyRouteComponent(() => import('../pages/quality-route.tsx'), 'QualityRoute'),
  }),
  createRoute({
    getParentRoute: () => dataset,
    path: 'discussion',
    component: lazyRouteComponent(() => import('../pages/discussion-route.tsx'), 'DiscussionRoute'),
  }),
] as const;

export const datasetRoutes = [
  createRoute({
    getParentRoute,
    path: 'datasets',
    staticData: { needs: 'datasets.view' },
    component: lazyRouteComponent(() => import('../pages/datasets-page.tsx'), 'DatasetsPage'),
  }),
  createRoute({
    getParentRoute,
    path: 'trash',
    staticData: { needs: DELETE_DATASETS },
    component: lazyRouteComponent(
      () => import('../../features/library/trash-page.tsx'),
      'TrashPage',
    ),
  }),
  dataset.addChildren(tabs),
] as const;
