import { createRoute } from '@tanstack/react-router';
import { SEE_ROLES, SEE_USERS } from '../../api/index.ts';
import { lazyPage } from './lazy-page.ts';
import { getParentRoute } from './root.ts';

export const adminRoutes = [
  createRoute({
    getParentRoute,
    path: 'users',
    staticData: { needs: SEE_USERS },
    component: lazyPage(() => import('../../features/users/users-page.tsx'), 'UsersPage'),
  }),
  createRoute({
    getParentRoute,
    path: 'users/$userId',
    staticData: { needs: SEE_USERS },
    component: lazyPage(() => import('../../features/users/user-page.tsx'), 'UserPage'),
  }),
  createRoute({
    getParentRoute,
    path: 'teams',
    staticData: { needs: SEE_USERS },
    component: lazyPage(() => import('../../features/users/teams-page.tsx'), 'TeamsPage'),
  }),
  createRoute({
    getParentRoute,
    path: 'roles',
    staticData: { needs: SEE_ROLES },
    component: lazyPage(() => import('../../features/roles/roles-page.tsx'), 'RolesPage'),
  }),
  createRoute({
    getParentRoute,
    path: 'audit',
    staticData: { needs: 'audit.view' },
    component: lazyPage(() => import('../../features/audit/audit-page.tsx'), 'AuditPage'),
  }),
] as const;
