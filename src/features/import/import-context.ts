import { createContext, use, useSyncExternalStore } from 'react';
import { allOf, type Verdict } from '../../access/index.ts';
import type { Importer, ImporterState } from './run/importer.ts';

export const ImporterContext = createContext<Importer | null>(null);

export function useImporter(): Importer {
  const importer = use(ImporterContext);
  if (!importer) throw new Error('This component must be inside <ImportProvider>.');
  return importer;
}

/** One part of the importer's state, so that progress redraws only what shows it. */
export function useImporterState<Part>(select: (state: ImporterState) => Part): Part {
  const { subscribe, getState } = useImporter();
  return useSyncExternalStore(subscribe, () => select(getState()));
}

const BUSY: Verdict = {
  state: 'disabled',
  reason: 'Another import is running. Wait for it, or cancel it',
};

/** The verdict on starting an import now, for one who has this verdict on starting it at all. */
export function useWhenFree(verdict: Verdict): Verdict {
  const busy = useImporterState(({ step }) => step.kind === 'working');
  return busy ? allOf(verdict, BUSY) : verdict;
}
