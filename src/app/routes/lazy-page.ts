import { lazyRouteComponent } from '@tanstack/react-router';
import type { FunctionComponent } from 'react';
import { UNLOADABLE } from '../../workers/watch-worker.ts';

/** The router reloads the page at the browser's own error, which would lose an unsaved import. */
export function lazyPage<Name extends string>(
  load: () => Promise<Record<NoInfer<Name>, unknown>>,
  name: Name,
) {
  return lazyRouteComponent(async () => {
    const module = await load().catch((cause: unknown) => {
      throw new Error(UNLOADABLE, { cause });
    });
    return { default: module[name] as FunctionComponent };
  });
}
