import { describe, expect, test } from 'vitest'
import { expectRecording, expectSafeUpdates, expectUpdates } from '../runners/recording-scenario.js'
import { COVERED, expectSetupWorks, nodeTest, REGISTER, TSX, untyped } from '../runners/setup-scenarios.js'
import { expectWarningsSeen } from '../runners/warning-scenario.js'
import { folderWith, run } from '../support/processes.js'
import { binary } from './binary.js'

const NODE = nodeTest(binary('node'), ...REGISTER)
const BUN = {
  program: binary('bun'),
  header: 'bun:test',
  files: { 'tsconfig.json': '{ "compilerOptions": { "jsx": "react" } }' },
  command: ['test', '--preload', 'flow-assert/register'],
  summary: (failed, passed) => new RegExp(`${passed} pass\\s+${failed} fail`),
}
const MOCHA = {
  program: binary('node'),
  command: ['../node_modules/mocha/bin/mocha.js', '--ui=tdd', '--require', 'flow-assert/register'],
  summary: (failed, passed) => new RegExp(`${passed} passing.*\\s+${failed} failing`),
}

test.concurrent.each([
  ...['mjs', 'cjs', 'ts', 'cts'].map((extension) => ['Node 24', extension, NODE]),
  ['Node 24 with tsx and no type', 'ts', untyped(nodeTest(binary('node'), ...TSX, ...REGISTER))],
  ['Node 24 with no type', 'ts', untyped(NODE)],
  ['Node 24 in one process', 'ts', nodeTest(binary('node'), ...REGISTER, '--test-isolation=none')],
  ...['tsx', 'cts'].map((extension) => [
    'Node 24 with tsx',
    extension,
    nodeTest(binary('node'), ...TSX, ...REGISTER),
  ]),
  ...['ts', 'cjs'].map((extension) => ['Mocha on Node 24', extension, MOCHA]),
  ...['js', 'tsx', 'cjs'].map((extension) => ['Bun', extension, BUN]),
])('%s shows values and catches a forgotten await, in a .%s file', async (name, extension, runner) => {
  await expectSetupWorks(name, runner, extension)
})

test.concurrent.each(['js', 'ts'])(
  'Node 24 shows values with require, in a .%s file of no type',
  async (extension) => {
    await expectSetupWorks('required', untyped(NODE), extension, true)
  },
)

test.concurrent('Bun still loads CommonJS files, and blames no concurrent test for the wait of another', async () => {
  const folder = folderWith('bun-mixed', {
    'plain.js': 'module.exports = { one: 1 }',
    'checks.cjs': "const { assert } = require('flow-assert')\nexports.positive = (n) => assert(n > 0)",
    'a.test.ts': `import * as f from 'flow-assert'; import { test } from 'bun:test'; import plain from './plain.js'; import { positive } from './checks.cjs'
      test('loads', () => { f.assert(positive(plain.one) && require('./plain.js').one === 1) })
      test.concurrent('slow', async () => { await f.refuteReceive(f.mailbox(), f.anything, 100) })
      test.concurrent('quick', () => {})`,
  })
  expect(await run(folder, BUN.program, ...BUN.command)).toEqual({
    code: 0,
    output: expect.stringMatching(/3 pass/),
  })
})

const usesHelper = (runner) => ({
  ...COVERED,
  'a.test.js': `import { test } from '${runner}'\nimport { checked } from './helper.js'\ntest('a', () => { checked(3, 2) })`,
})

test.concurrent.each([[[]], [['--enable-source-maps']]])(
  'coverage names the right lines on Node 24 with %j',
  async (flags) => {
    const folder = folderWith(`coverage-24-${flags.length}`, usesHelper('node:test'))
    const { output } = await run(
      folder,
      NODE.program,
      ...flags,
      '--experimental-test-coverage',
      ...NODE.command,
      'a.test.js',
    )
    expect(output).toMatch(/helper\.js .*\| (7|8)(-9)?\s/)
  },
)

test.concurrent('coverage names the right lines in Bun', async () => {
  const { output } = await run(
    folderWith('coverage-bun', usesHelper('bun:test')),
    BUN.program,
    ...BUN.command,
    '--coverage',
  )
  expect(output).toMatch(/helper\.js .*\| (7|8|7-8)?\s*\n/)
})

test.concurrent('a warning is seen once, with its line, under Bun', () =>
  expectWarningsSeen('Bun', { ...BUN, command: ['test'] }))

test.concurrent.each([
  ['Bun', 'ts', BUN],
  ['Node 24', 'ts', NODE],
  ['Node 24', 'mjs', NODE],
])('%s updates the recorded values of a .%s file', (name, extension, runner) =>
  expectUpdates(name, runner, extension),
)

describe.concurrent('Bun', () => {
  const bun = { ...BUN, filter: '-t', bail: '--bail', head: (load) => load('{ test }', 'bun:test') }
  test('updates with a failing test, a filter and an early end', () => expectSafeUpdates('Bun', bun))
  test.each(['mjs', 'cjs'])('records in a .%s file', (extension) => expectRecording('Bun', bun, extension))
})
