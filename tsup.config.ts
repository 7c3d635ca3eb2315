import { rmSync } from 'node:fs'
import type { Plugin } from 'esbuild'
import { defineConfig, type Options } from 'tsup'

const library = {
  index: 'src/index.ts',
  pipe: 'src/flow/generated/steps.ts',
  vitest: 'src/prove/vitest.ts',
  node: 'src/prove/node.ts',
  globals: 'src/prove/globals.ts',
}

const tooling = {
  register: 'src/tooling/register.ts',
  setup: 'src/tooling/setup/jest.ts',
}

/** `require` gives the plugin itself, as configuration files expect. */
const plugins = {
  vite: 'src/tooling/vite.ts',
  babel: 'src/tooling/babel.ts',
  eslint: 'src/tooling/eslint.ts',
}

/** Files that the tooling loads by their path. */
const loadedByPath = {
  'vitest-setup': 'src/tooling/setup/vitest.ts',
  'import-hooks': 'src/tooling/loaders/import-hooks.ts',
}

/**
 * Makes the main entry the one chunk that the others share, so they may use only its public exports.
 * With separate chunks, importing the package took half as long again. The parser, too, is shipped once.
 */
const shareChunks: Plugin = {
  name: 'share-chunks',
  setup(build) {
    const main = {
      path: build.initialOptions.format === 'cjs' ? './index.cjs' : './index.js',
      external: true,
    }
    const others = Object.values(library).filter((file) => file !== library.index)
    build.onResolve({ filter: /^\./ }, ({ importer, path }) => {
      const from = importer.replaceAll('\\', '/')
      if (others.some((file) => from.endsWith(file))) return main
      if (!from.includes('/src/tooling/')) return undefined
      if (path.endsWith('../index.js')) return main
      return path.endsWith('/transform/transform.js')
        ? { path: './transform.cjs', external: true }
        : undefined
    })
  },
}

const common: Options = {
  format: ['esm', 'cjs'],
  target: 'es2022',
  splitting: false,
  esbuildPlugins: [shareChunks],
  // `node:test` has no name without its prefix.
  removeNodeProtocol: false,
}

// The builds run side by side, so none of them may clean the folder.
rmSync('dist', { recursive: true, force: true })

export default defineConfig([
  { ...common, entry: library, dts: true },
  { ...common, entry: tooling, dts: true, shims: true },
  {
    ...common,
    entry: plugins,
    dts: true,
    shims: true,
    cjsInterop: true,
    footer: ({ format }) => ({ js: format === 'cjs' ? 'module.exports = module.exports.default;' : '' }),
  },
  { ...common, entry: loadedByPath, format: 'esm' },
  { ...common, entry: { transform: 'src/tooling/transform/transform.ts' }, format: 'cjs' },
])
