import js from '@eslint/js';
import stylistic from '@stylistic/eslint-plugin';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const markup = 'Users’ text stays text: render it as a child, never as markup.';

export default defineConfig(js.configs.recommended, typescript.configs.recommendedTypeChecked, {
  languageOptions: { parserOptions: { projectService: true } },
  plugins: { stylistic },
  rules: {
    eqeqeq: ['error', 'smart'],
    'no-restricted-syntax': [
      'error',
      { selector: 'JSXAttribute[name.name="dangerouslySetInnerHTML"]', message: markup },
      { selector: 'MemberExpression[property.name=/^(innerHTML|outerHTML|insertAdjacentHTML)$/]', message: markup },
    ],
    'stylistic/max-len': ['error', 140],
    'stylistic/quotes': ['error', 'single', { avoidEscape: true }],
    'stylistic/semi': 'error',
  },
});
