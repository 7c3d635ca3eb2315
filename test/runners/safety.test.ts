import { describe, expect, test } from 'vitest'
import { folderWith, node, tool } from '../support/processes.js'
import { nodeRunner, runFile, SCENARIOS, VITEST_SCENARIOS, vitestRunner, WAIT } from './safety-scenarios.js'
import { expectNoSecret } from './secrets.js'

const LIBRARY = "import * as f from 'flow-assert'"
const NODE = nodeRunner('node:test', process.execPath)
const VITEST = vitestRunner('Vitest 4', tool('vitest/vitest.mjs'))

const jestWith = (config) => ({
  command: [tool('jest/bin/jest.js'), '--no-cache'],
  files: { 'package.json': JSON.stringify({ jest: config }) },
})
const SETUP = { setupFilesAfterEnv: ['flow-assert/setup'] }
const JEST = {
  name: 'Jest',
  file: 'a.test.js',
  header: "const f = require('flow-assert')",
  on: jestWith(SETUP),
  off: jestWith({}),
  summary: (failed, passed) => `${failed} failed, ${passed} passed`,
  skips: "test.skip('skips', () => {})",
  rightTests: `
let waits = []
afterEach(() => Promise.all(waits))
test('in an afterEach of the file', () => {
  waits = waits.concat([${WAIT}])
})`,
}

const mocha = (...flags) => ({ command: ['../node_modules/mocha/bin/mocha.js', ...flags, 'a.test.mjs'] })
const MOCHA = {
  name: 'Mocha',
  header: `${LIBRARY}; const [test, beforeAll, afterAll] = [it, before, after]`,
  on: mocha('--require', 'flow-assert/register'),
  off: mocha(),
  summary: (failed, passed) => new RegExp(`${passed} passing.*\\s+${failed} failing`),
  skips: "test('skips', function () { this.skip() })",
}

const playwright = (test) => ({
  command: [tool('@playwright/test/cli.js'), 'test', '--reporter=line', '--workers=1'],
  files: {
    'fixtures.mjs': `import { test as base } from '@playwright/test'; import flowAssert from 'flow-assert/playwright'\nexport const test = ${test}`,
  },
})
const PLAYWRIGHT = {
  name: 'Playwright',
  header: `${LIBRARY}; import { test } from './fixtures.mjs'; const { afterAll, afterEach, beforeAll, beforeEach, describe } = test`,
  on: playwright('flowAssert(base)'),
  off: playwright('base'),
  summary: (failed, passed) => new RegExp(`${failed} failed[\\s\\S]*${passed} passed`),
  skips: "test('skips', () => test.skip())",
  rightTests: `
test.extend({
  quiet: async ({}, use) => {
    const quiet = ${WAIT}
    await use(1)
    await quiet
  },
})('in a fixture', ({ quiet }) => {})`,
}

describe.concurrent.each(
  [
    [NODE, SCENARIOS],
    [VITEST, VITEST_SCENARIOS],
    [JEST, SCENARIOS],
    [MOCHA, SCENARIOS],
    [PLAYWRIGHT, SCENARIOS],
  ].map((row) => [row[0].name, ...row]),
)('under %s, the setup', (_, runner, scenarios) => {
  for (const [name, scenario] of Object.entries(scenarios)) test(name, () => scenario(runner))
  test('prints nothing that is private or excused', () => expectNoSecret(runner))
})

test.concurrent('node:test blames the subtest that forgot', async () => {
  const body = `test('parent', async (t) => { await t.test('forgets', () => { ${WAIT} }); await t.test('innocent', () => new Promise((resolve) => setTimeout(resolve, 400))) })`
  const { output } = await runFile(NODE, body)
  for (const pattern of [/✖ forgets/, /✔ innocent/]) expect(output).toMatch(pattern)
})

describe.concurrent('Jest', () => {
  test('takes a test that returns its subject, and still refuses one that returns a verdict', async () => {
    const body =
      "it('subject', () => f.assertEq(2, 2)); it.each([1])('row', (n) => f.assertEq(n, 1)); it('verdict', () => 1 === 2)"
    const { output } = await runFile(JEST, body)
    for (const pattern of [JEST.summary(1, 2), /● verdict/]) expect(output).toMatch(pattern)
  })

  test('lets the factory of a mock call assert', async () => {
    const body =
      "jest.mock('./pay.js', () => { const { assert } = require('flow-assert'); return (sum) => assert(sum * 2 > 0) })\ntest('a', () => { require('./pay.js')(-21) })"
    const { output } = await runFile(JEST, body, 'on', {
      'pay.js': '',
      'babel.config.json': '{ "plugins": ["flow-assert/babel"] }',
    })
    expect(output).toMatch(/sum \* 2 +-42/)
  })

  test('needs no globals', async () => {
    const runner = { ...JEST, on: jestWith({ ...SETUP, injectGlobals: false }) }
    const { output } = await runFile(
      runner,
      `const { test } = require('@jest/globals'); test('a', () => { ${WAIT} })`,
    )
    expect(output).toMatch(/forget `await`/)
  })

  test('says once that the setup is in the wrong list, and runs the tests', async () => {
    const runner = { ...JEST, on: jestWith({ setupFiles: ['flow-assert/setup'], maxWorkers: 1 }) }
    const { code, output } = await runFile(runner, "test('a', () => {})", 'on', {
      'b.test.js': "test('b', () => {})",
    })
    expect([code, output.match(/setupFilesAfterEnv/g)?.length]).toEqual([0, 1])
  })
})

test.concurrent.each([
  ['as a loader', ['--loader', 'ts-node/esm', '--import', 'flow-assert/register']],
  ['registered first', ['--import', './ts.mjs', '--import', 'flow-assert/register']],
  ['registered last', ['--import', 'flow-assert/register', '--import', './ts.mjs']],
])('ts-node/esm, %s, still loads and checks a file that narrows in an assert', async (name, flags) => {
  const folder = folderWith(`ts-node-${name.replaceAll(' ', '-')}`, {
    'package.json': '{ "type": "module" }',
    'tsconfig.json':
      '{ "compilerOptions": { "strict": true, "module": "nodenext", "target": "es2022", "types": ["node"], "skipLibCheck": true } }',
    'ts.mjs': "import { register } from 'node:module'; register('ts-node/esm', import.meta.url)",
    'a.test.ts': `${LIBRARY}; import { test } from 'node:test'
test('right', () => { const text = process.env.PATH; f.assert(text !== undefined && text.length > 0); f.ensure(text); text.trim() })
test('forgets', () => { ${WAIT} })`,
  })
  const { output } = await node(folder, ...flags, '--test', '--test-reporter=spec', 'a.test.ts')
  for (const pattern of [NODE.summary(1, 1), /forget `await`/]) expect(output).toMatch(pattern)
})
