/** The entries whose default export is a plugin for another tool. */
export const PLUGINS = {
  vite: 'src/tooling/runners/vitest/plugin.ts',
  babel: 'src/tooling/instrument/loaders/babel.ts',
  jest: 'src/tooling/runners/jest/transformer.ts',
  playwright: 'src/tooling/runners/playwright/setup.ts',
  eslint: 'src/tooling/lint/plugin.ts',
}
