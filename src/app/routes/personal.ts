import { createRoute, lazyRouteComponent } from '@tanstack/react-router';
import { getParentRoute } from './root.ts';

export const personalRoutes = [
  createRoute({
    getParentRoute,
    path: '/',
    component: lazyRouteComponent(() => import('../shell/navigation.tsx'), 'Home'),
  }),
  createRoute({
    getParentRoute,
    path: 'my-access',
    component: lazyRouteComponent(
      () => import('../../features/users/my-access-page.tsx'),
      'MyAccessPage',
    ),
  }),
  createRoute({
    getParentRoute,
    path: 'settings',
    component: lazyRouteComponent(
      () => import('../../features/settings/settings-page.tsx'),
      'SettingsPage',
    ),
  }),
] as const;
