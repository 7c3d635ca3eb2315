import type { Plugin } from 'esbuild'
import { defineConfig } from 'tsup'

const entry = {
  index: 'src/index.ts',
  pipe: 'src/flow/generated/steps.ts',
  vitest: 'src/prove/vitest.ts',
  node: 'src/prove/node.ts',
  globals: 'src/prove/globals.ts',
}

/**
 * Makes the main entry the one chunk that the others share, so they may use only its public exports.
 * With separate chunks, importing the package took half as long again.
 */
const shareMainEntry: Plugin = {
  name: 'share-main-entry',
  setup(build) {
    const path = build.initialOptions.format === 'cjs' ? './index.cjs' : './index.js'
    const others = Object.values(entry).filter((file) => file !== entry.index)
    build.onResolve({ filter: /^\./ }, ({ importer }) => {
      const isFromOtherEntry = others.some((file) => importer.replaceAll('\\', '/').endsWith(file))
      return isFromOtherEntry ? { path, external: true } : undefined
    })
  },
}

export default defineConfig({
  entry,
  format: ['esm', 'cjs'],
  target: 'es2022',
  splitting: false,
  esbuildPlugins: [shareMainEntry],
  dts: true,
  clean: true,
  // `node:test` has no name without its prefix.
  removeNodeProtocol: false,
})
