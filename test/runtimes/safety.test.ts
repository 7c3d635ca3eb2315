import { cpSync, mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, inject, test } from 'vitest'
import {
  nodeRunner,
  runFile,
  SCENARIOS,
  VITEST_SCENARIOS,
  vitestRunner,
  WAIT,
} from '../runners/safety-scenarios.js'
import { expectNoSecret } from '../runners/secrets.js'
import { expectSetupWorks, nodeTest, REGISTER, TSX } from '../runners/setup-scenarios.js'
import { binary, installed, nodeProgram } from './binary.js'

/** The setup has to find the same Vitest as the tests do, so each folder gets its own copy of the package. */
const otherVitest = (major) =>
  vitestRunner(`Vitest ${major}`, installed(`vitest-${major}/vitest.mjs`), {
    program: binary('node'),
    prepare(folder) {
      mkdirSync(join(folder, 'node_modules'))
      symlinkSync(installed(`vitest-${major}`), join(folder, 'node_modules/vitest'), 'junction')
      cpSync(join(inject('project'), 'node_modules/flow-assert'), join(folder, 'node_modules/flow-assert'), {
        recursive: true,
      })
    },
  })

const bun = (...preloads) => ({ command: ['test', ...preloads.flatMap((file) => ['--preload', file])] })
const BUN = {
  name: 'Bun',
  program: binary('bun'),
  file: 'a.test.js',
  header:
    "import * as f from 'flow-assert'; import { afterAll, afterEach, beforeAll, beforeEach, describe, onTestFinished, test } from 'bun:test'",
  on: bun('flow-assert/register'),
  off: bun(),
  summary: (failed, passed) => new RegExp(`${passed} pass\\s+${failed} fail`),
  // Bun cannot tell that a stored wait which has passed was never awaited.
  storedWait: '60000',
  skips: "test.skip('skips', () => {})",
  rightTests: `
test('in onTestFinished', () => {
  const quiet = ${WAIT}
  onTestFinished(() => quiet)
})`,
}

const FAULTY_NODE = nodeProgram(22)

describe.concurrent.each(
  [
    [nodeRunner('Node 24', binary('node')), SCENARIOS],
    [nodeRunner('Node 22.17', FAULTY_NODE), SCENARIOS],
    [otherVitest(3), VITEST_SCENARIOS],
    [otherVitest(5), VITEST_SCENARIOS],
    [BUN, SCENARIOS],
  ].map((row) => [row[0].name, ...row]),
)('under %s, the setup', (_, runner, scenarios) => {
  for (const [name, scenario] of Object.entries(scenarios)) test(name, () => scenario(runner))
  test('prints nothing that is private or excused', () => expectNoSecret(runner))
})

test.concurrent.each([
  ['alone', 'mjs', REGISTER],
  ['alone', 'cjs', REGISTER],
  ['after tsx', 'ts', [...TSX, ...REGISTER]],
  ['before tsx', 'ts', [...REGISTER, ...TSX]],
  ['after tsx', 'cts', [...TSX, ...REGISTER]],
])('on a Node with faulty hooks, the setup works %s in a .%s file', async (name, extension, flags) => {
  await expectSetupWorks(`faulty ${name}`, nodeTest(FAULTY_NODE, ...flags), extension)
})

test.concurrent.each([
  ['before', ['./plugin.js', 'flow-assert/register']],
  ['after', ['flow-assert/register', './plugin.js']],
])(
  'a Bun plugin that is listed %s ours still loads its files, and we say what that costs',
  async (_, preloads) => {
    const files = {
      'plugin.js': `Bun.plugin({ name: 'macros', setup: (build) => build.onLoad({ filter: /a\\.test\\.js$/ }, async ({ path }) => ({ contents: (await Bun.file(path).text()).replace('ANSWER', '42'), loader: 'js' })) })`,
      'b.test.js': `${BUN.header}\ntest('values', () => { const n = 20; f.assert(n * 2 + 1 < 0) })`,
    }
    const { output } = await runFile(
      { ...BUN, on: bun(...preloads) },
      "test('macro', () => { f.assert(ANSWER === 42) })",
      'on',
      files,
    )
    for (const pattern of [BUN.summary(1, 1), /n \* 2 \+ 1 +41/, /another Bun plugin/])
      expect(output).toMatch(pattern)
  },
)
