import { cpSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { node, read, start, tool } from '../support/processes.js'
import {
  CLI,
  expectRecording,
  expectSafeUpdates,
  NODE_TEST,
  RUNNERS,
  suite,
  suiteUnder,
} from './recording-scenario.js'

const PASSED = { code: 0, output: expect.any(String) }
const HEAD = "import { test } from 'node:test'\nimport { assertEq, recorded } from 'flow-assert'\n"

describe.concurrent.each(Object.entries(RUNNERS))('%s', (name, runner) => {
  test('updates with several workers, a failing test, a filter and an early end', () =>
    expectSafeUpdates(name, runner))
  test.each(['mjs', 'cjs'])('records in a .%s file', (extension) => expectRecording(name, runner, extension))
})

describe.concurrent.each(['Vitest', 'Jest'])('%s', (name) => {
  test('writes its inline snapshots and our values in one run', async () => {
    const text =
      "test('a', () => {\n  assertEq(['x'.repeat(70), 'y'.repeat(70)], recorded())\n  expect(1).toMatchInlineSnapshot(`1`)\n  expect({ a: 3 }).toMatchInlineSnapshot(`2`)\n  assertEq(5, recorded())\n})\n"
    const here = suiteUnder(`snapshots ${name}`, RUNNERS[name], { a: text })
    expect([await here.run('-u'), await here.run()]).toEqual([PASSED, PASSED])
  })

  test('leaves a value in a helper of a test that is meant to fail', async () => {
    const text = `const known = test.${name === 'Jest' ? 'failing' : 'fails'}\nknown('a', () => { assertEq(3, recorded(4)) })`
    const here = suiteUnder(`meant to fail ${name}`, RUNNERS[name], { a: text })
    expect([await here.update(), here.held('a')]).toEqual([PASSED, ['4']])
  })
})

describe.concurrent('an update', () => {
  test('is not sent to another call by a transformer that moves lines', async () => {
    const files = {
      'banner.cjs': "module.exports = { process: (text) => ({ code: '\\n' + text }) }",
      'jest.config.json': JSON.stringify({
        setupFilesAfterEnv: ['flow-assert/setup'],
        transform: { 'test\\.cjs$': './banner.cjs' },
        testMatch: ['**/*.test.*'],
      }),
    }
    const here = suiteUnder(
      'banner',
      { ...RUNNERS.Jest, files },
      { a: "test('a', () => { assertEq(1, recorded()) })\nxtest('', () => { assertEq(2, recorded()) })\n" },
      'cjs',
    )
    expect([(await here.update()).output, here.held('a')]).toEqual([
      expect.stringMatching(/not certain/),
      ['', ''],
    ])
  })

  test.each([['node:test'], ['Vitest']])(
    'under %s takes a file with a BOM and a line separator',
    async (name) => {
      const here = suiteUnder(`marks ${name}`, RUNNERS[name], {
        a: "const a = '\u2028' /* \u2029 */\ntest('a', () => {\n  assertEq(1, recorded())\n  assertEq(2, recorded())\n  assertEq('a\\nb', recorded())\n})\n",
      })
      here.write({ 'a.test.mjs': `\ufeff${here.read('a.test.mjs')}` })
      expect([await here.update(), await here.run(), here.read('a.test.mjs')[0]]).toEqual([
        PASSED,
        PASSED,
        '\ufeff',
      ])
    },
  )

  test('keeps casts', async () => {
    const text = (value) =>
      `${HEAD}type Sku = string\ntest('a', () => { assertEq({ a: 'jam' }, recorded({ a: ${value} as Sku } satisfies object)) })\n`
    const here = suite('casts', { 'a.test.mts': text("'tea'") }, [
      '--import',
      'tsx',
      ...NODE_TEST,
      'a.test.mts',
    ])
    expect([await here.update(), here.read('a.test.mts')]).toEqual([PASSED, text("'jam'")])
  })

  test.each([
    [
      'Prettier',
      { '.prettierrc': '{ "printWidth": 40 }' },
      tool('prettier/bin/prettier.cjs'),
      ['--write'],
      ['--check'],
    ],
    [
      'Biome',
      { 'biome.json': '{ "formatter": { "lineWidth": 40 } }' },
      tool('@biomejs/biome/bin/biome'),
      ['check', '--write'],
      ['check'],
    ],
  ])('and migrate leave a file that passes %s', async (name, files, program, write, check) => {
    const text = `import { expect } from 'vitest'\n${HEAD}test('a', () => { assertEq([{ text: 'a\\nb', list: [1111111111, 2222222222] }], recorded()) })\ntest.skip('b', () => expect([1111111111, 2222222222]).toEqual([1]))`
    const here = suite(`formatted ${name}`, { ...files, 'a.test.mjs': text })
    await node(here.folder, program, ...write, 'a.test.mjs')
    expect([
      await node(here.folder, CLI, 'migrate', '--write', '--force'),
      await here.update(),
      await node(here.folder, program, ...check, 'a.test.mjs'),
    ]).toEqual([PASSED, PASSED, PASSED])
    expect(here.read('a.test.mjs')).not.toMatch(/expect|recorded\(\)/)
  })

  test('migrate leaves a call that the formatter would move away from @ts-expect-error', async () => {
    const excused = (name) => `// @ts-expect-error\nexpect(() => ${name}(1)).toThrow("no");\n`
    const here = suite('excused', {
      '.prettierrc': '{ "printWidth": 50 }',
      'a.test.ts': `import { expect } from "vitest";\n${excused('a')}${excused('aLongerName')}`,
    })
    const { output } = await node(here.folder, CLI, 'migrate', '--write', '--force')
    expect(output).toMatch(/a.test.ts:5: left, as the formatter would move it/)
    expect(here.read('a.test.ts')).toContain(
      `// @ts-expect-error\nassertThrows(() => a(1), containing("no"));\n${excused('aLongerName')}`,
    )
  })

  test('is not lost to a formatter that fails', async () => {
    const here = suite('broken formatter', {
      '.prettierrc': '{',
      'a.test.mjs': `${HEAD}assertEq(1, recorded())`,
    })
    expect([await here.update(), here.read('a.test.mjs')]).toEqual([
      PASSED,
      `${HEAD}assertEq(1, recorded(1))`,
    ])
  })

  test.each(['writeFileSync', 'renameSync'])(
    'that is killed in %s leaves each file whole, old or new',
    async (step) => {
      const helper = (value) =>
        `import { assertEq, recorded } from 'flow-assert'\nassertEq(1, recorded(${value}))\n`
      const main = `import fs from 'node:fs'\nimport './one.mjs'\nimport './two.mjs'\nconst real = fs.${step}
      fs.${step} = (path, more, ...rest) => {
        if (!/two\\.mjs/.test(path)) return real(path, more, ...rest)
        ${step === 'writeFileSync' ? 'real(path, more.slice(0, 20))' : ''}
        process.kill(process.pid, 'SIGKILL')
      }`
      const here = suite(
        `killed in ${step}`,
        { 'one.mjs': helper(''), 'two.mjs': helper(''), 'main.mjs': main },
        ['--import', 'flow-assert/register', 'main.mjs'],
      )
      expect([(await here.update()).code, here.read('one.mjs'), here.read('two.mjs')]).toEqual([
        null,
        helper(1),
        helper(''),
      ])
    },
  )

  test("has our real assertions under Jest's automock", async () => {
    const here = suiteUnder(
      'automock',
      RUNNERS.Jest,
      { a: "test('a', () => { require('flow-assert/pipe').assertEq(1)(1); assertEq(1, 2) })" },
      'cjs',
    )
    expect((await here.run('--automock')).output).toMatch('Values differ')
  })
})

describe.concurrent('the record command', () => {
  const TEST = `${HEAD}test('a', () => { assertEq(1, recorded()) })\ntest('b', () => { assertEq(2, recorded(1)) })\n`

  test.each([
    ['a missing setup', ['--', 'node', '--test'], 1, /without flow-assert's setup/],
    ['a missing command', ['--', 'no-such-runner'], 2, /no such command/],
    ['a missing script', [], 2, /no test script/],
    ['a watch mode', ['--', 'jest', '--watch'], 2, /would never end/],
    ['a dry run', ['--dry-run', '--', 'node', ...NODE_TEST], 0, /^\+.*recorded\(2\)/m],
  ])('changes no file for %s', async (name, args, code, message) => {
    const here = suite(name, { 'package.json': '{}', 'a.test.mjs': TEST })
    expect([await node(here.folder, CLI, 'record', ...args), here.read('a.test.mjs')]).toEqual([
      { code, output: expect.stringMatching(message) },
      TEST,
    ])
  })

  test('fills just the empty calls with --new', async () => {
    const here = suite('new', {
      'package.json': JSON.stringify({ scripts: { test: `node ${NODE_TEST.join(' ')}` } }),
      'a.test.mjs': TEST,
    })
    expect([(await node(here.folder, CLI, 'record', '--new')).code, here.read('a.test.mjs')]).toEqual([
      1,
      TEST.replace('recorded()', 'recorded(1)'),
    ])
  })

  test('shows output as it goes, and writes nothing if it is interrupted', async () => {
    const text = `${HEAD}assertEq(1, recorded()); console.log('waiting'); setTimeout(() => {}, 100_000)`
    const here = suite('interrupted', { 'a.mjs': text })
    const { child, ended, output } = start(
      here.folder,
      {},
      process.execPath,
      CLI,
      'record',
      '--',
      'node',
      '--import',
      'flow-assert/register',
      'a.mjs',
    )
    await vi.waitFor(() => expect(output()).toMatch('waiting'), { timeout: 100_000 })
    child.kill('SIGINT')
    expect([await ended, output(), here.read('a.mjs')]).toEqual([
      130,
      expect.stringMatching(/interrupted/),
      text,
    ])
  })
})

test.concurrent('what version 0.4.0 wrote passes, and is updated in its own form', async () => {
  const fixtures = 'test/runners/fixtures/recorded-0.4.0'
  const here = suite('stored', { 'package.json': '{}' }, [...NODE_TEST, 'stored.mjs'])
  cpSync(fixtures, here.folder, { recursive: true })
  expect([readdirSync(fixtures).length, await here.run()]).toEqual([3, PASSED])
  expect(await here.begin({ FLOW_ASSERT_UPDATE: '1', CHANGED: '1' }).ended).toBe(0)
  // Version 0.4.0 made this file too, by the same update.
  expect(here.read('stored.mjs')).toBe(read(join(fixtures, 'updated.mjs')))
})
