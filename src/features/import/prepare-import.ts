import { warmExplorer } from '../../workers/explorer.ts';
import { warmImporter } from '../../workers/importer.ts';

/** Starts the workers that an import and its dashboard will need. */
export function prepareImport(): void {
  warmImporter();
  warmExplorer();
}
