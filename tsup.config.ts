import { defineConfig } from 'tsup'

export default defineConfig({
  entry: {
    index: 'src/index.ts',
    pipe: 'src/flow/steps.ts',
    vitest: 'src/prove/vitest.ts',
    node: 'src/prove/node.ts',
    globals: 'src/prove/globals.ts',
  },
  format: ['esm', 'cjs'],
  target: 'es2022',
  // Shared chunks in both formats, so that the entries have one engine between them.
  splitting: true,
  dts: true,
  clean: true,
  // `node:test` has no name without its prefix.
  removeNodeProtocol: false,
})
