import { createRootRoute } from '@tanstack/react-router';
import type { Search } from '../../analysis/engine/filter-url.ts';
import { Gate } from '../shell/gate.tsx';

export const rootRoute = createRootRoute({
  component: Gate,
  // Parameters arrive as text. Each screen makes sense of its own.
  validateSearch: (search: Search) => search,
});

export const getParentRoute = () => rootRoute;
