import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';
import { noFolderCycles } from './eslint.cycles.js';

const CORE = [
  'arrays',
  'collection',
  'feeds',
  'waze',
  'analysis',
  'relations',
  'access',
  'backend',
];
const FOR_FEATURES = [
  'collection',
  'feeds',
  'waze',
  'analysis',
  'workers',
  'access',
  'api',
  'ui',
  'explore',
];
const BACKEND_NEEDS = ['relations', 'access', 'api/contract', 'analysis', 'collection'];

/** What each folder of `src` may import besides itself. */
const MAY_IMPORT = {
  collection: [],
  arrays: [],
  feeds: ['arrays'],
  waze: ['collection', 'feeds'],
  analysis: ['arrays', 'collection', 'feeds', 'waze'],
  workers: ['analysis'],
  relations: ['collection'],
  access: [],
  api: [
    'access',
    'analysis/engine/filter.ts',
    'analysis/dataset',
    'analysis/queries',
    'analysis/engine/table/alert-table.ts',
    'analysis/engine/stored',
    'analysis/engine/areas.ts',
  ],
  ui: [],
  explore: FOR_FEATURES.filter((folder) => folder !== 'explore'),
  app: [...FOR_FEATURES, 'features'],
  backend: BACKEND_NEEDS,
  server: ['backend', ...BACKEND_NEEDS],
  cli: ['analysis', 'server'],
  ...Object.fromEntries(
    readdirSync(`${import.meta.dirname}/src/features`).map((name) => [
      `features/${name}`,
      FOR_FEATURES,
    ]),
  ),
};

const zones = [
  ...Object.entries(MAY_IMPORT).flatMap(([folder, allowed]) => [
    { target: `src/${folder}`, from: 'src', except: [folder, ...allowed] },
    ...(folder === 'app' ? [] : [{ target: `src/${folder}`, from: 'mocks' }]),
  ]),
  {
    target: 'mocks',
    from: 'src',
    except: ['backend', ...BACKEND_NEEDS],
  },
  { target: 'src/analysis/engine', from: 'src/analysis', except: ['engine'] },
  { target: ['src', 'mocks'], from: 'test' },
];

export default defineConfig(
  globalIgnores([
    'dist',
    'lib',
    'test-results',
    'playwright-report',
    'src/feeds/scanner/binary.js',
  ]),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ['{src,mocks}/**/*.{ts,tsx}'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX, milepost: { rules: { 'no-folder-cycles': noFolderCycles } } },
    settings: { 'import-x/resolver-next': [createNodeResolver()] },
    rules: {
      // These three take a third of the time, for little.
      '@typescript-eslint/no-deprecated': 'off',
      '@typescript-eslint/no-unsafe-class-instance-assignment': 'off',
      '@typescript-eslint/no-unsafe-enum-assignment': 'off',
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones }],
      'milepost/no-folder-cycles': 'error',
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    files: ['src/{api,ui,explore,features,app}/**/*.{ts,tsx}'],
    extends: [reactHooks.configs.flat.recommended],
  },
  {
    files: [`src/{${CORE.join()}}/**/*.ts`],
    rules: {
      'no-restricted-globals': ['error', 'window', 'document', 'process', 'Buffer'],
      'no-restricted-imports': [
        'error',
        { patterns: ['react', 'react-*', '@mantine/*', 'node:*'] },
      ],
      // Loops over arrays and columns index within bounds, which the compiler cannot see.
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
  {
    // AssemblyScript's types mean more than TypeScript can see: a cast converts a number, for one.
    files: ['src/feeds/scanner/assembly/*.ts'],
    extends: [tseslint.configs.disableTypeChecked],
  },
  {
    // A model makes queries and relations, which give models.
    files: ['src/relations/**/*.ts'],
    rules: { 'milepost/no-folder-cycles': 'off' },
  },
  {
    // SQLite runs in Node alone.
    files: ['src/relations/sqlite/*.ts'],
    rules: { 'no-restricted-globals': 'off', 'no-restricted-imports': 'off' },
  },
);
