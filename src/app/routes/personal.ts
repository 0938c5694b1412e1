import { createRoute } from '@tanstack/react-router';
import { lazyPage } from './lazy-page.ts';
import { getParentRoute } from './root.ts';

export const personalRoutes = [
  createRoute({
    getParentRoute,
    path: '/',
    component: lazyPage(() => import('../shell/navigation.tsx'), 'Home'),
  }),
  createRoute({
    getParentRoute,
    path: 'my-access',
    component: lazyPage(() => import('../../features/users/my-access-page.tsx'), 'MyAccessPage'),
  }),
  createRoute({
    getParentRoute,
    path: 'settings',
    component: lazyPage(() => import('../../features/settings/settings-page.tsx'), 'SettingsPage'),
  }),
] as const;
