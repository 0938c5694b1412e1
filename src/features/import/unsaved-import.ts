import type { Dataset } from '../../analysis/import/options.ts';

export const UNSAVED_ID = 'unsaved';

export const useUnsavedImport = (): (Dataset & { name: string }) | null => null;
