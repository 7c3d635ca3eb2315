import { describe, expect, test } from 'vitest'
import { folderWith, node, read, tool } from '../support/processes.js'
import { COVERED, expectSetupWorks, nodeTest, REGISTER, TSX, untyped } from './setup-scenarios.js'

const vitestConfig = (options = '') =>
  `import flowAssert from 'flow-assert/vite'\nexport default { plugins: [flowAssert()], test: { ${options} }, esbuild: { jsx: 'transform' }, oxc: { jsx: { runtime: 'classic' } } }`
const VITEST = {
  header: 'vitest',
  files: { 'vitest.config.mjs': vitestConfig() },
  command: [tool('vitest/vitest.mjs'), 'run', '--reporter=verbose'],
  summary: (failed, passed) => `${failed} failed | ${passed} passed`,
}
const MOCHA = {
  command: ['../node_modules/mocha/bin/mocha.js', '--ui=tdd', '--require', 'flow-assert/register'],
  summary: (failed, passed) => new RegExp(`${passed} passing.*\\s+${failed} failing`),
}
const JEST = {
  files: {
    'babel.config.json': JSON.stringify({
      plugins: ['flow-assert/babel'],
      presets: [
        ['@babel/preset-env', { targets: { node: 'current' } }],
        '@babel/preset-typescript',
        '@babel/preset-react',
      ],
    }),
    'jest.config.json': JSON.stringify({ setupFilesAfterEnv: ['flow-assert/setup'] }),
  },
  command: [tool('jest/bin/jest.js'), '--config=jest.config.json', '--no-cache', '--verbose'],
  summary: (failed, passed) => `${failed} failed, ${passed} passed`,
}
const NODE = nodeTest(process.execPath, ...REGISTER)
const inProject = (name, { files }, more) => folderWith(name, { 'package.json': '{}', ...files, ...more })

test.concurrent.each([
  ['node:test', 'mjs', NODE],
  ['node:test', 'cjs', NODE],
  ['node:test without --test', 'mjs', { ...NODE, command: [...REGISTER, '--test-reporter=spec'] }],
  ['node:test with --require', 'cjs', nodeTest(process.execPath, '--require', 'flow-assert/register')],
  ...['ts', 'tsx', 'cts'].map((extension) => [
    'tsx first',
    extension,
    nodeTest(process.execPath, ...TSX, ...REGISTER),
  ]),
  ['tsx last', 'ts', nodeTest(process.execPath, ...REGISTER, ...TSX)],
  ['tsx with no type', 'ts', untyped(nodeTest(process.execPath, ...TSX, ...REGISTER))],
  ['Mocha', 'js', MOCHA],
  ['Mocha', 'cjs', MOCHA],
  ['Mocha with tsx', 'ts', { ...MOCHA, command: [...MOCHA.command, '--require', 'tsx'] }],
  ['Vitest', 'jsx', VITEST],
])('%s shows values and catches a forgotten await, in a .%s file', async (name, extension, runner) => {
  await expectSetupWorks(name, runner, extension)
})

test.concurrent('tsx shows values in a .ts file of a CommonJS package', async () => {
  await expectSetupWorks('tsx', nodeTest(process.execPath, ...TSX, ...REGISTER), 'ts', true)
})

test.concurrent('Jest shows values and catches a forgotten await, with require, and prints a failure once', async () => {
  expect(await expectSetupWorks('Jest', JEST, 'js', true)).not.toMatch(/Received:|Difference:/)
})

test.concurrent.each([
  ['Vitest', VITEST, /8\| +assert\(cart.*\n +\| {3}\^/],
  ['Jest', JEST, /> +8 \| +assert\(cart.*\n +\| {3,9}\^/],
])("%s's code frame points at the call in a .tsx file", async (name, runner, frame) => {
  const files = { ...runner.files, 'package.json': '{}' }
  expect(await expectSetupWorks(name, { ...runner, files }, 'tsx')).toMatch(frame)
})

const CONCURRENT = (declare) => `
const later = (ms) => new Promise((resolve) => setTimeout(resolve, ms))
let release
const gate = new Promise((resolve) => { release = resolve })
${declare}('waits', async () => { const box = f.mailbox(); gate.then(() => later(20)).then(() => box.send(1)); await f.receive(box, 1, 60000) })
${declare}('forgets', async () => { await later(1); f.receive(f.mailbox(), 'never', 3000); release() })
${declare}('quick', async () => {})
`

describe.concurrent('concurrent tests answer for their own waits alone', () => {
  test('in Vitest', async () => {
    const file = `import * as f from 'flow-assert'; import { test } from 'vitest'${CONCURRENT('test.concurrent')}`
    const { output } = await node(
      inProject('concurrent-vitest', VITEST, { 'a.test.js': file }),
      ...VITEST.command,
    )
    for (const pattern of [/✓.* waits/, /×.* forgets/, /✓.* quick/]) expect(output).toMatch(pattern)
  })

  test('in Jest, which runs no hooks for them, and so fails the file', async () => {
    const file = `const f = require('flow-assert')${CONCURRENT('test.concurrent')}`
    const { output } = await node(inProject('concurrent-jest', JEST, { 'a.test.js': file }), ...JEST.command)
    for (const pattern of [
      /3 passed, 3 total/,
      /Suites: 1 failed/,
      /1 async assertion.*\s+receive.*a\.test\.js:6:/,
    ])
      expect(output).toMatch(pattern)
  })

  test('in node:test', async () => {
    const file = `import * as f from 'flow-assert'; import { describe, it } from 'node:test'; describe('all', { concurrency: true }, () => {${CONCURRENT('it')}})`
    const { code, output } = await node(
      folderWith('concurrent-node', { 'a.test.mjs': file }),
      ...NODE.command,
      'a.test.mjs',
    )
    for (const pattern of [/✔ waits/, /✖ forgets/, /✔ quick/, /a\.test\.mjs:6:/])
      expect(output).toMatch(pattern)
    expect(code).toBe(1)
  })
})

test.concurrent('node:test fails a parent whose subtest forgot a wait, and leaves a forked child alone', async () => {
  const files = {
    'child.mjs': "console.log('just this')",
    'a.test.mjs': `import * as f from 'flow-assert'; import { test } from 'node:test'; import { fork } from 'node:child_process'; import { text } from 'node:stream/consumers'
      test('parent', async (t) => { await t.test('child', () => { f.receive(f.mailbox(), 1, 500) }) })
      test('forks', async () => { f.assertEq(await text(fork('child.mjs', { silent: true }).stdout), 'just this\\n') })`,
  }
  const { output } = await node(folderWith('subtests', files), ...NODE.command, 'a.test.mjs')
  for (const pattern of [/(✖|▶) parent/, /forget `await`/, /✔ forks/]) expect(output).toMatch(pattern)
})

test.concurrent('a check that has passed keeps no value alive', async () => {
  const script = `import { assert } from 'flow-assert'
    const ref = new WeakRef({})
    assert(ref.deref() !== undefined)
    await new Promise(setImmediate)
    gc()
    console.log(ref.deref())`
  expect(
    await node(folderWith('collected', { 'a.mjs': script }), '--expose-gc', ...REGISTER, 'a.mjs'),
  ).toEqual({ code: 0, output: 'undefined\n' })
})

const COUNTED = `
test('has', () => { expect.hasAssertions(); f.assertEq(1, 1) })
test('exact', () => { expect.assertions(2); f.defineAssertion((n) => { f.assertEq(n, 1); f.assert(n) })(1); expect(1).toBe(1) })
test('none', () => { expect.hasAssertions(); f.flow(1).map((n) => n + 1) })
prove(1 < 2)
`

test.concurrent('our checks count as assertions in Vitest', async () => {
  const files = {
    'vitest.config.mjs': vitestConfig('expect: { requireAssertions: true }'),
    'a.test.js': `import * as f from 'flow-assert'; import { prove } from 'flow-assert/vitest'; import { expect, test } from 'vitest'${COUNTED}
      test('local', ({ expect }) => { expect.hasAssertions(); f.assertEq(1, 1) })`,
  }
  const { output } = await node(folderWith('counted-vitest', files), ...VITEST.command)
  expect(output).toMatch(/×.* none[\s\S]*1 failed \| 4 passed/)
})

test.concurrent('our checks count as assertions in Jest', async () => {
  const file = `const f = require('flow-assert'); const { prove } = require('flow-assert/globals')${COUNTED}`
  const { output } = await node(inProject('counted-jest', JEST, { 'a.test.js': file }), ...JEST.command)
  expect(output).toMatch(/✕ none[\s\S]*1 failed, 3 passed/)
})

describe.concurrent('coverage names the right lines', () => {
  const using = (header) => ({
    ...COVERED,
    'a.test.js': `${header}import { checked } from './helper.js'\ntest('a', () => { checked(3, 2) })`,
  })

  test.each([
    ['Vitest', VITEST, "import { test } from 'vitest'\n", ['--coverage', '--coverage.reporter=lcovonly']],
    ['Jest', JEST, '', ['--coverage', '--coverageReporters=lcovonly']],
    ['Jest with V8', JEST, '', ['--coverage', '--coverageReporters=lcovonly', '--coverageProvider=v8']],
  ])('in %s', async (name, runner, header, flags) => {
    const folder = folderWith(`coverage-${name.length}`, { ...runner.files, ...using(header) })
    await node(folder, ...runner.command, ...flags)
    const lcov = read(`${folder}/coverage/lcov.info`)
    expect(lcov.match(/(?<=^DA:)\d+(?=,0)/gm).join()).toMatch(/^(7,)?8(,9)?$/)
    expect(lcov).not.toContain('__flowAssert')
  })

  test('in node:test', async () => {
    const folder = folderWith('coverage-node', using("import { test } from 'node:test'\n"))
    const { output } = await node(folder, '--experimental-test-coverage', ...NODE.command, 'a.test.js')
    expect(output).toMatch(/helper\.js .*\| (7|8)(-9)?\s/)
  })
})

test.concurrent.each([
  ['Vitest', VITEST],
  ['Jest', JEST],
  ['node:test', NODE],
])('%s reports a syntax error in its own words', async (name, runner) => {
  const file = "import { assert } from 'flow-assert'\nassert(1 > 2)\nassert(1 >)\n"
  const folder = inProject(`syntax-${name.length}`, runner, {
    'package.json': '{ "type": "module" }',
    'a.test.js': file,
  })
  const { code, output } = await node(folder, ...runner.command, 'a.test.js')
  expect(output).toMatch(/a\.test\.js(:|.*\()3/)
  expect([code, output.includes('__flowAssert')]).toEqual([1, false])
})

test.concurrent('flow-assert/setup says where it belongs when it finds no hooks', async () => {
  const { code, output } = await node(
    folderWith('no-hooks', { 'a.mjs': "import 'flow-assert/setup'" }),
    'a.mjs',
  )
  expect([code, output]).toEqual([0, expect.stringMatching(/no hooks.*setupFilesAfterEnv/)])
})
