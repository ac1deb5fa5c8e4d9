import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** A folder may import from those before it, and from no other. */
const LAYERS = ['science', 'formats', 'store', 'engine', 'workbench', 'ui'];
const SCIENCE = [
  'numerics',
  'options',
  'sensors',
  'swath',
  'orbits',
  'physics',
  'state',
  'collocation',
  'methods',
  'calibration',
  'analysis',
  'planner',
  'simulator',
];

const after = (order, folder) => order.slice(order.indexOf(folder) + 1);

function forbidImports(folder, forbidden, packages = []) {
  const patterns = [
    { regex: `^(\\.\\./)+(${forbidden.join('|')})/`, message: 'Imports point one way, for types too.' },
  ];
  return {
    files: [`src/${folder}/**/*.ts`],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns, paths: packages }] },
  };
}

export default defineConfig(
  { ignores: ['dist', 'lib', 'test-results', '**/*.generated.ts'] },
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
  ...SCIENCE.map((folder) =>
    forbidImports(
      `science/${folder}`,
      [...after(SCIENCE, folder), ...after(LAYERS, 'science')],
      ['lit', 'comlink', 'idb'],
    ),
  ),
  forbidImports('formats', after(LAYERS, 'formats'), ['lit', 'comlink', 'idb']),
  forbidImports('store', ['formats/readers', ...after(LAYERS, 'store')], ['lit', 'comlink']),
  forbidImports('engine', after(LAYERS, 'engine'), ['lit', 'comlink']),
  forbidImports('workbench', after(LAYERS, 'workbench'), ['lit']),
  {
    files: ['src/{science,engine}/**/*.ts'],
    rules: {
      'no-restricted-globals': [
        'error',
        'window',
        'document',
        'location',
        'indexedDB',
        'localStorage',
        'fetch',
      ],
    },
  },
);
