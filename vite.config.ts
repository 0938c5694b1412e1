import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Relative URLs let the build run from any folder of any host.
  base: './',
  plugins: [react()],
  worker: { format: 'es' },
  build: {
    license: { fileName: 'third-party-licences.md' },
    // The largest chunk is the map library, which loads only with the map.
    chunkSizeWarningLimit: 1200,
  },
  test: {
    testTimeout: 60_000,
    maxWorkers: '100%',
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          setupFiles: ['test/support/seed-properties.ts'],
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
          // Loading the app takes longer than most files' tests, so the files share it.
          isolate: false,
          setupFiles: ['test/support/jsdom.ts'],
        },
      },
    ],
  },
});
