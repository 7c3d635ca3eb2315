import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const source = (file: string) => fileURLToPath(new URL(`src/${file}`, import.meta.url))
const BUILT = ['test/package/*.test.ts', 'test/runners/*.test.ts']

export default defineConfig({
  // The tests' package has a copy too, and a test has to be able to mock the one that the source uses.
  resolve: { dedupe: ['@babel/parser'] },
  test: {
    maxWorkers: '100%',
    // Generous, as no test may depend on a quiet machine.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    coverage: {
      include: ['src/**'],
      // These run only in a runner's own process, where the tests of the packed package try them.
      exclude: [
        'src/tooling/{cli,jest,notice,playwright,register,vite}.ts',
        'src/tooling/files/replace.ts',
        'src/tooling/migrate/{find-files,git,migrate,summary,surroundings}.ts',
        'src/tooling/writer/{journal,recorder,session,vitest-reporter}.ts',
        'src/tooling/transform/lazy.ts',
        'src/tooling/loaders/{bun-plugin,compiled-maps,files,import-hooks,require-hook,scripts,wrapped-transformer}.ts',
        'src/tooling/setup/{jest*,mocha,node-test,sendable,vitest*}.ts',
      ],
      reporter: ['text'],
      skipFull: true,
      thresholds: { lines: 95, branches: 95 },
    },
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: [...BUILT, 'test/runtimes/**', '**/node_modules/**'],
          // A zone with a half-hour offset shows up any reading of a time as local. A stray warning fails its test.
          env: { TZ: 'Asia/Kolkata', FLOW_ASSERT_WARNINGS: 'error' },
          alias: [
            { find: /^flow-assert$/, replacement: source('index.ts') },
            {
              find: /.*\/transform\/lazy\.js$/,
              replacement: fileURLToPath(new URL('test/support/eager-transform.ts', import.meta.url)),
            },
            { find: 'flow-assert/pipe', replacement: source('flow/generated/steps.ts') },
            { find: /^flow-assert\/(vitest|node|globals)$/, replacement: source('prove/$1.ts') },
          ],
        },
      },
      {
        extends: true,
        test: { name: 'built', include: BUILT, globalSetup: 'test/support/install-packed.ts' },
      },
    ],
  },
})
