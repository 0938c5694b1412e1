import { warmExplorer } from '../../workers/explorer.ts';
import { warmImporter } from '../../workers/import-in-workers.ts';

/** Starts the workers that an import and its dashboard will need. */
export function prepareImport(): void {
  warmImporter();
  warmExplorer();
}
