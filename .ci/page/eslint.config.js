import js from '@eslint/js';
import stylistic from '@stylistic/eslint-plugin';
import globals from 'globals';

export default [
  js.configs.recommended,
  {
    languageOptions: {globals: globals.browser},
    plugins: {'@stylistic': stylistic},
    rules: {
      'eqeqeq': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      // Users' text must stay text.
      'no-restricted-properties': ['error', ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map(property => ({property}))],
      '@stylistic/indent': ['error', 2, {SwitchCase: 1}],
      '@stylistic/max-len': ['error', 160],
      '@stylistic/quotes': ['error', 'single'],
      '@stylistic/semi': 'error',
    },
  },
];
