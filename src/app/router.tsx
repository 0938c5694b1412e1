import { createHashHistory, createRouter } from '@tanstack/react-router';
import type { Requirement } from '../access/index.ts';
import { LoadingState } from '../ui/states.tsx';
import { adminRoutes } from './routes/admin.ts';
import { datasetRoutes } from './routes/datasets.ts';
import { personalRoutes } from './routes/personal.ts';
import { rootRoute } from './routes/root.ts';
import { parseSearch, stringifySearch } from '../analysis/engine/filter-url.ts';
import { Crash, NotFound } from './shell/error-pages.tsx';

const routeTree = rootRoute.addChildren([...personalRoutes, ...datasetRoutes, ...adminRoutes]);

/** Routes live after the `#`, so that a static host needs no rewrite rules. */
export function createAppRouter(history = createHashHistory()) {
  return createRouter({
    routeTree,
    history,
    parseSearch,
    stringifySearch,
    defaultPendingComponent: () => <LoadingState />,
    defaultPendingMinMs: 0,
    defaultErrorComponent: Crash,
    defaultNotFoundComponent: NotFound,
  });
}

export type AppRouter = ReturnType<typeof createAppRouter>;

declare module '@tanstack/react-router' {
  interface Register {
    router: AppRouter;
  }

  interface StaticDataRouteOption {
    /** What a person must hold to see this route and those inside it. */
    needs?: Requirement;
  }

  interface HistoryState {
    /** The page was opened by the previous account, and not chosen by the present one. */
    inherited?: boolean;
  }
}
