import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';
import { buildScanner } from './scanner.build.js';

export default defineConfig({
  // Relative URLs let the build run from any folder of any host.
  base: './',
  plugins: [react(), { name: 'scanner', buildStart: buildScanner }],
  worker: { format: 'es' },
  build: {
    reportCompressedSize: false,
    license: { fileName: 'third-party-licences.md' },
    // The largest chunk is the map library, which loads only with the map.
    chunkSizeWarningLimit: 1200,
  },
  test: {
    testTimeout: 60_000,
    maxWorkers: '100%',
    // Loading the source takes longer than most files' tests, so files share it where they can.
    projects: [
      // These replace modules and globals, and so keep to themselves.
      { extends: true, test: { name: 'workers', include: ['test/workers/*.test.ts'] } },
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/workers/**'],
          isolate: false,
          // Dexie looks for IndexedDB once, when it is first loaded.
          setupFiles: ['fake-indexeddb/auto', 'test/support/seed-properties.ts'],
          typecheck: {
            enabled: true,
            include: ['test/**/*.test-d.ts'],
            tsconfig: 'test/tsconfig.json',
          },
        },
      },
      {
        extends: true,
        test: {
          name: 'component',
          include: ['test/**/*.test.tsx'],
          environment: 'jsdom',
          isolate: false,
          setupFiles: ['test/support/jsdom.ts'],
        },
      },
    ],
  },
});
