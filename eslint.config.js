import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** A package imports from its own layer or an earlier one. */
const LAYERS = ['messages', 'core', 'runtime', 'web', 'nodes', 'app', 'tools'];

const layerConstraints = LAYERS.map((layer, index) => ({
  sourceTag: `layer:${layer}`,
  onlyDependOnLibsWithTags: LAYERS.slice(0, index + 1).map((allowed) => `layer:${allowed}`),
  bannedExternalImports: ['runtime', 'tools'].includes(layer) ? [] : ['rclnodejs'],
}));

/** What two devices' packages share belongs in a third, so that each can be installed alone. */
const deviceConstraint = { sourceTag: 'kind:device', notDependOnLibsWithTags: ['kind:device'] };

/** A general package knows devices only by their descriptions, which an assembly such as `devices` collects. */
const generalConstraint = {
  sourceTag: 'kind:general',
  onlyDependOnLibsWithTags: ['kind:general', 'kind:assembly'],
};

const depConstraints = [...layerConstraints, deviceConstraint];

/** A test of any layer may use the helpers, and may take its input from the simulated skin. */
const TEST_IMPORTS = ['@taxelkit/testing', '@taxelkit/sim-xela-server'];

const TESTS = ['**/*.test.ts', '**/test/**/*.ts'];

const ON_ITS_OWN = ':not(ExpressionStatement, ForStatement, ArrowFunctionExpression)';

/** Ways to do several things on one line, which a new reader stumbles over. */
const CROWDED_LINES = [
  {
    selector: 'VariableDeclarator[id.type="ArrayPattern"][init.type="ArrayExpression"]',
    message: 'Declare one name on each line, next to its value.',
  },
  {
    selector: 'AssignmentExpression[left.type="ArrayPattern"][right.type="ArrayExpression"]',
    message: 'Assign one name on each line.',
  },
  {
    selector: `${ON_ITS_OWN} > :matches(AssignmentExpression, UpdateExpression)`,
    message: 'A statement either computes or changes something. Give the change a statement of its own.',
  },
  {
    selector: 'ConditionalExpression ConditionalExpression',
    message: 'Give the inner choice a name, or use if statements.',
  },
  {
    selector: ':matches(ArrayExpression, BinaryExpression) > AwaitExpression',
    message: 'Give the awaited value a name.',
  },
  {
    selector:
      'LogicalExpression[operator="??"][left.computed=true]:matches([right.raw="0"], [right.name="NaN"])',
    message: 'An index that cannot miss needs no default, so iterate. Where it can miss, say so with .at().',
  },
];

export default defineConfig(
  { ignores: ['**/dist', '**/generated', 'build', 'install', 'log', '.nx'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    extends: [tseslint.configs.strict],
    plugins: { '@nx': nx },
    rules: {
      '@nx/enforce-module-boundaries': ['error', { depConstraints: [...depConstraints, generalConstraint] }],
    },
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
    files: ['{packages,tools}/*/src/**/*.{ts,js}'],
    ignores: TESTS,
    rules: {
      'no-restricted-syntax': ['error', ...CROWDED_LINES],
      'no-return-assign': ['error', 'always'],
      'no-self-compare': 'error',
      'no-sequences': ['error', { allowInParentheses: false }],
      'one-var': ['error', 'never'],
    },
  },
  {
    files: TESTS,
    rules: { '@nx/enforce-module-boundaries': ['error', { depConstraints, allow: TEST_IMPORTS }] },
  },
);
