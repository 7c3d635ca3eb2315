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
        'src/dom/{missing-peer,peer-required}.ts',
        'src/tooling/commands/{cli,arguments,*/command,record/run-tests}.ts',
        'src/tooling/commands/migrate/{find-files,migrate,summary,surroundings}.ts',
        'src/tooling/instrument/{lazy,compiled-maps}.ts',
        'src/tooling/instrument/loaders/{load,import-hooks,require-hook}.ts',
        'src/tooling/runners/{*/**,notice.ts,register.ts}',
        'src/tooling/source/{files,formatter,git,run-prettier}.ts',
        'src/tooling/update/{journal,recorder,session}.ts',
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
              find: /.*\/lazy\.js$/,
              replacement: fileURLToPath(new URL('test/support/eager-transform.ts', import.meta.url)),
            },
            { find: 'flow-assert/dom', replacement: source('dom/index.ts') },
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
