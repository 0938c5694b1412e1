import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { type Rolldown, build } from 'vite';

/** The whole library as one minified module, as an application's bundler would ship it. */
export async function bundleCollection() {
  const entry = fileURLToPath(new URL('../../src/collection/index.ts', import.meta.url));
  const result = await build({
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    build: {
      write: false,
      modulePreload: false,
      rolldownOptions: { input: entry, preserveEntrySignatures: 'strict' },
    },
  });
  const [{ code }] = (result as Rolldown.RolldownOutput).output;
  return { code, gzippedBytes: gzipSync(code).length };
}
