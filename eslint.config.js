import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const SCIENCE = [
  'sensors',
  'swath',
  'numerics',
  'physics',
  'collocation',
  'state',
  'methods',
  'calibration',
  'analysis',
  'simulator',
  'planner',
];

/** Imports point one way. Types may come from anywhere, since they leave no code behind. */
function forbidImports(layers, folders, packages = []) {
  const patterns = [
    {
      regex: `^(\\.\\./)+(${folders.join('|')})/`,
      allowTypeImports: true,
      message: 'Imports point one way.',
    },
  ];
  return {
    files: layers.map((layer) => `src/${layer}/**/*.ts`),
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns, paths: packages }] },
  };
}

export default defineConfig(
  { ignores: ['dist', 'test-results', '**/*.generated.ts'] },
  js.configs.recommended,
  tseslint.configs.strict,
  // tsc checks the names in JavaScript files.
  { files: ['**/*.js'], rules: { 'no-undef': 'off' } },
  { rules: { eqeqeq: 'error', 'max-lines': ['error', 400] } },
  {
    files: ['**/*.ts'],
    ignores: ['test/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
    },
  },
  // AssemblyScript has no `import type`.
  { files: ['**/*.as.ts'], rules: { '@typescript-eslint/consistent-type-imports': 'off' } },
  forbidImports(['ui'], ['tasks', 'pipeline', 'store']),
  forbidImports(['workbench'], ['ui', 'tasks', 'pipeline']),
  forbidImports(['tasks', 'pipeline'], ['ui', 'workbench']),
  forbidImports(['readers', 'store', 'export'], ['ui', 'workbench', 'tasks', 'pipeline']),
  forbidImports(
    SCIENCE,
    ['ui', 'workbench', 'tasks', 'pipeline', 'store', 'readers', 'export'],
    ['lit', 'comlink', 'idb'],
  ),
  {
    files: SCIENCE.map((folder) => `src/${folder}/**/*.ts`),
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'indexedDB', 'localStorage', 'fetch'] },
  },
);
