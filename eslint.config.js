import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** A package imports from its own layer or an earlier one. */
const LAYERS = ['messages', 'core', 'runtime', 'web', 'nodes', 'app', 'tools'];

const depConstraints = LAYERS.map((layer, index) => ({
  sourceTag: `layer:${layer}`,
  onlyDependOnLibsWithTags: LAYERS.slice(0, index + 1).map((allowed) => `layer:${allowed}`),
  bannedExternalImports: ['runtime', 'tools'].includes(layer) ? [] : ['rclnodejs'],
}));

const TESTS = ['**/*.test.ts', '**/test/**/*.ts'];

export default defineConfig(
  { ignores: ['**/dist', '**/generated', 'build', 'install', 'log', '.nx'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    extends: [tseslint.configs.strict],
    plugins: { '@nx': nx },
    rules: { '@nx/enforce-module-boundaries': ['error', { depConstraints }] },
  },
  {
    files: ['**/*.ts'],
    ignores: TESTS,
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': [
        'error',
        { allowNumber: true, allowBoolean: true },
      ],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unnecessary-condition': ['error', { allowConstantLoopConditions: true }],
    },
  },
  {
    files: TESTS,
    rules: { '@nx/enforce-module-boundaries': ['error', { depConstraints, allow: ['@taxelkit/testing'] }] },
  },
);
