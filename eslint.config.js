import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

// Imports point one way: components, cli -> study -> sweep -> engine, analysis -> model.
const OUTER = ['components', 'cli'];
const FORBIDDEN = {
  'src/model': [...OUTER, 'study', 'sweep', 'engine', 'analysis', 'models'],
  'src/models': [...OUTER, 'study', 'sweep', 'engine', 'analysis'],
  'src/analysis': [...OUTER, 'study', 'sweep', 'engine'],
  'src/engine': [...OUTER, 'study', 'sweep', 'analysis'],
  'src/sweep': [...OUTER, 'study'],
  'src/study': OUTER,
  'src/cli': ['components'],
  components: ['cli'],
};

const importRules = Object.entries(FORBIDDEN).map(([folder, forbidden]) => ({
  files: [`${folder}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(src/)?(${forbidden.join('|')})/`,
            message: `${folder} may not import from ${forbidden.join(', ')}.`,
          },
        ],
      },
    ],
  },
}));

export default defineConfig(
  { ignores: ['dist/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { 'no-eval': 'error', 'no-new-func': 'error', 'no-undef': 'off', eqeqeq: 'error' } },
  {
    files: ['**/*.ts'],
    ignores: ['tests/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  importRules,
);
