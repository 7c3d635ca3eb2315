import { chmodSync, readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from '@babel/parser'
import { describe, expect, test, vi } from 'vitest'
import { node, tool } from '../support/processes.js'
import { expectUpdates, NODE_TEST, suite, UPDATE, VITEST } from './recording-scenario.js'
import { nodeTest, REGISTER, TSX } from './setup-scenarios.js'

const jest = (config, more) => ({
  files: {
    'package.json': JSON.stringify({ jest: { setupFilesAfterEnv: ['flow-assert/setup'], ...config } }),
    ...more,
  },
  command: [tool('jest/bin/jest.js'), '--no-cache'],
  flag: '-u',
})
const wrapping = (name, options) =>
  jest({ transform: { '\\.ts$': ['flow-assert/jest', { with: name, options }] } })
const BABEL = jest(
  {},
  {
    'babel.config.json': JSON.stringify({
      plugins: ['flow-assert/babel'],
      presets: [['@babel/preset-env', { targets: { node: 'current' } }], '@babel/preset-typescript'],
    }),
  },
)
const MOCHA = {
  command: ['../node_modules/mocha/bin/mocha.js', '--ui=tdd', '--require', 'flow-assert/register'],
}
const NODE = nodeTest(process.execPath, ...REGISTER)

test.concurrent.each([
  ['Vitest', 'ts', false, { ...VITEST, flag: '-u' }],
  ['Vitest with threads', 'js', false, { ...VITEST, command: [...VITEST.command, '--pool=threads'] }],
  ['Jest with Babel', 'ts', false, BABEL],
  ['Jest with Babel', 'js', true, { ...BABEL, flag: undefined }],
  [
    'ts-jest',
    'ts',
    false,
    wrapping('ts-jest', { tsconfig: { types: [], esModuleInterop: true }, diagnostics: false }),
  ],
  ['Jest with swc', 'ts', false, wrapping('@swc/jest')],
  ['node:test', 'mjs', false, NODE],
  ['node:test', 'cjs', true, NODE],
  ['node:test with tsx', 'ts', false, nodeTest(process.execPath, ...TSX, ...REGISTER)],
  ['Mocha', 'js', false, MOCHA],
  ['Mocha', 'cjs', true, MOCHA],
  ['Mocha with tsx', 'ts', false, { command: [...MOCHA.command, '--require', 'tsx'] }],
])('%s updates a .%s file (require: %s)', (name, extension, isRequired, runner) =>
  expectUpdates(name, runner, extension, isRequired),
)

const HEAD =
  "import { test } from 'node:test'\nimport * as f from 'flow-assert'\nconst { assertEq, recorded } = f\n"
const inTest = (code) => ({ 'a.test.mjs': `${HEAD}test('a', async () => {\n  ${code}\n})\n` })
const PASSED = { code: 0, output: expect.any(String) }

test.concurrent('Playwright updates', async () => {
  const text = (value) =>
    `import { test as base } from '@playwright/test'\nimport flowAssert from 'flow-assert/playwright'\nimport { assertEq, recorded } from 'flow-assert'\nflowAssert(base)('a', () => { assertEq(2 as number, recorded(${value})) })\n`
  const here = suite(
    'playwright',
    { 'package.json': '{}', 'playwright.config.js': '', 'a.test.ts': text('') },
    [tool('@playwright/test/cli.js'), 'test'],
  )
  expect([await here.update(), here.read('a.test.ts')]).toEqual([PASSED, text('2')])
})

test.concurrent('an update without the setup says that it is missing', async () => {
  expect((await suite('no setup', inTest('assertEq(1, recorded())'), ['--test']).update()).output).toMatch(
    /no setup/,
  )
})

describe.concurrent('no edit is lost', () => {
  const names = ['a', 'b', 'c', 'd']
  const shared = (header, valueFor, callOf = (name) => name) => ({
    'package.json': '{ "type": "module" }',
    'helper.js': `import { assertEq, recorded } from 'flow-assert'\n${names.map((name) => `export const ${name} = (value) => assertEq(value, recorded())\n`).join('')}`,
    ...Object.fromEntries(
      names.map((name) => [
        `${name}.test.js`,
        `import * as helper from './helper.js'\n${header && `import { test } from '${header}'`}\ntest('x', () => { helper.${callOf(name)}(${valueFor(name)}) })`,
      ]),
    ),
  })
  const RUNNERS = [
    ['node:test', 'node:test', {}, [...NODE_TEST, '--test-concurrency=3']],
    ['node:test in turn', 'node:test', {}, [...NODE_TEST, '--test-concurrency=1']],
    ['Vitest', 'vitest', VITEST.files, [...VITEST.command, '--maxWorkers=3']],
    ['Jest', '', BABEL.files, [...BABEL.command, '--maxWorkers=3']],
  ]

  test.each(RUNNERS)('where workers of %s share a helper', async (name, header, files, command) => {
    const here = suite(
      `shared ${name}`,
      { ...shared(header, (each) => `'${each}\\nline\\nline'`), ...files },
      command,
    )
    expect(await here.update()).toEqual(PASSED)
    expect(here.read('helper.js').match(/(?<=recorded\(textBlock`\s+)\w/g)).toEqual(names)
  })

  test.each(RUNNERS)(
    'where workers of %s reach one call with two values',
    async (name, header, files, command) => {
      const all = {
        ...shared(
          header,
          (each) => `'${each}'`,
          () => 'a',
        ),
        ...files,
      }
      const here = suite(`disputed ${name}`, all, command)
      expect(await here.update()).toEqual({ code: 1, output: expect.stringMatching(/different values/) })
      expect(here.read('helper.js')).toBe(all['helper.js'])
    },
  )

  test('where the file is edited after the check', async () => {
    const here = suite(
      'edited',
      inTest("assertEq(1, recorded()); (await import('node:fs')).appendFileSync('a.test.mjs', '// mine')"),
    )
    expect(await here.update()).toEqual({
      code: 1,
      output: expect.stringMatching(/changed since it was loaded/),
    })
    expect(here.read('a.test.mjs')).toMatch(/recorded\(\);?\).*\/\/ mine$/s)
  })

  test('where the file is read-only', async () => {
    const files = inTest('assertEq(1, recorded())')
    const here = suite('read-only', files)
    chmodSync(join(here.folder, 'a.test.mjs'), 0o444)
    expect([await here.update(), here.read('a.test.mjs')]).toEqual([
      { code: 1, output: expect.stringMatching(/read-only/) },
      files['a.test.mjs'],
    ])
  })

  test('where the run is killed, and the next one works', async () => {
    const files = inTest("assertEq(1, recorded()); if (process.argv[2]) process.kill(process.pid, 'SIGKILL')")
    const here = suite('killed', files, [...REGISTER, 'a.test.mjs'])
    expect((await here.update('die')).code).toBeNull()
    expect([readdirSync(here.folder), here.read('a.test.mjs')]).toEqual([['a.test.mjs'], files['a.test.mjs']])
    await here.update()
    expect(here.read('a.test.mjs')).toMatch('recorded(1)')
  })

  test('where a test is retried', async () => {
    const text = (value) =>
      `import { test } from 'vitest'\nimport * as f from 'flow-assert'\nlet tries = 0\ntest('a', { retry: 2 }, () => { f.assertEq([1], f.recorded(${value})); f.assertEq(++tries, 3) })`
    const here = suite('retried', { ...VITEST.files, 'a.test.js': text('') }, VITEST.command)
    expect([await here.update(), here.read('a.test.js')]).toEqual([PASSED, text('[1]')])
  })

  test('in watch mode, which follows the code and does not loop on a value that varies', async () => {
    const test =
      "import { test } from 'vitest'\nimport * as f from 'flow-assert'\nimport { value } from './app.js'\ntest('a', () => { f.assertEq(value, f.recorded()) })"
    const here = suite('watch', { ...VITEST.files, 'a.test.js': test, 'app.js': 'export const value = 1' }, [
      tool('vitest/vitest.mjs'),
      'watch',
    ])
    const { child, output } = here.begin(UPDATE)
    // Our lines and Vitest's come through two pipes, so each is waited for by itself.
    const until = (...patterns) =>
      vi.waitFor(
        () => {
          for (const pattern of patterns) expect(output()).toMatch(pattern)
        },
        { timeout: 100_000 },
      )
    try {
      await until(/updated/, /RERUN[\s\S]*Waiting for/)
      here.write({ 'app.js': 'export const value = Math.random()' })
      await until(/put back/, /(RERUN[\s\S]*){4}Watching for/)
    } finally {
      child.kill()
    }
    expect(output().match(/(?<=flow-assert: )(updated|put back)/g)).toEqual([
      'updated',
      'updated',
      'put back',
    ])
    expect(here.read('a.test.js')).toMatch('recorded(1)')
  })
})

test.concurrent('with nothing to update, nothing is written, and a run without an update loads no parser', async () => {
  const loaded =
    "console.log('loaded:', Object.keys((await import('node:module')).createRequire(import.meta.url).cache).join())"
  const here = suite('idle', inTest(`assertEq([1], recorded([1])); ${loaded}`))
  const written = () => statSync(join(here.folder, 'a.test.mjs')).mtimeMs
  const before = written()
  expect([await here.update(), written()]).toEqual([PASSED, before])
  expect((await here.run()).output).toMatch(/loaded:(?!.*(writer|parser)\.cjs)/)
})

test.concurrent('node:test keeps the name of a failure that holds a function', async () => {
  const here = suite('sendable', inTest('assertEq([-1], [f.atLeast(0)])'), [
    ...REGISTER,
    '--test',
    '--test-reporter=tap',
  ])
  expect((await here.run()).output).toMatch("name: 'AssertionError'")
})

test.concurrent('a map that comes to hold unlike values gets the types that it needs', async () => {
  const text = (map) => `${HEAD}assertEq(new Map([[1, 2], [3, 'a']]), recorded(${map}))`
  const here = suite('typed map', { 'a.mts': text('new Map([[1, 2], [3, 4]])') }, [
    ...TSX,
    ...REGISTER,
    'a.mts',
  ])
  expect([await here.update(), here.read('a.mts')]).toEqual([
    PASSED,
    text("new Map<unknown, unknown>([[1, 2], [3, 'a']])"),
  ])
})

const VALUES = `import fc from 'fast-check'
const awkward = fc.constantFrom('\`', '\${1}', '\\\\', "'", '"', '*/', '// ', '\\n', '\\r\\n', ' \\n', '\\u2028', '\\ud800', '\\0', 'é🍵', '__proto__', 'constructor', '01', '7', '@vitest-${'environment'} x', 'a')
const text = fc.oneof(fc.array(awkward, { maxLength: 4 }).map((parts) => parts.join('')), fc.string({ unit: 'binary' }))
const { value } = fc.letrec((again) => ({
  value: fc.oneof(
    { depthSize: 'small', maxDepth: 3 },
    fc.oneof(text, fc.double(), fc.nat(5), fc.bigInt(), fc.boolean(), fc.constantFrom(null, undefined), fc.date(), fc.uint8Array(), text.map((one) => Buffer.from(one)), text.map((one) => new Error(one))),
    fc.array(again('value'), { maxLength: 5 }),
    fc.array(fc.tuple(text, again('value')), { maxLength: 5 }).map(Object.fromEntries),
    fc.record({ a: again('value'), b: again('value'), c: again('value') }, { requiredKeys: [] }),
    fc.array(fc.tuple(fc.nat(3), again('value')), { maxLength: 3 }).map((pairs) => new Map(pairs)),
    fc.array(again('value'), { maxLength: 3 }).map((items) => new Set(items)),
    fc.sparseArray(fc.nat(3), { maxLength: 4 }),
  ),
}))
export const sample = (seed, numRuns) => fc.sample(value, { seed, numRuns })
`
const many = (count, subject) =>
  Array.from(
    { length: count },
    (_, at) => `test('${at}', () => {\n  assertEq(${subject(at)}, recorded())\n})\n`,
  ).join('')

test.concurrent('500 random values are written so that they pass and compile, and a second update changes nothing', async () => {
  const file = `${HEAD}import { sample } from './values.mjs'\nconst values = sample(1, 500)\n${many(500, (at) => `values[${at}]`)}`
  const here = suite('random', { 'values.mjs': VALUES, 'a.test.mjs': file.replaceAll('\n', '\r\n') })
  expect(await here.update()).toEqual(PASSED)
  const written = here.read('a.test.mjs')
  expect([await here.run(), await here.update()]).toEqual([PASSED, PASSED])
  expect([here.read('a.test.mjs') === written, /[^\r]\n|recorded\(\)/.test(written)]).toEqual([true, false])
  const typed = suite('random typed', { 'values.mjs': VALUES, 'a.mts': file }, [
    ...TSX,
    ...NODE_TEST,
    'a.mts',
  ])
  expect(await typed.update()).toEqual(PASSED)
  here.write({
    'typed.mts': typed
      .read('a.mts')
      .replace(/import \{ sample.*\s+const values.*/, 'declare const values: unknown[]'),
  })
  const flags = [
    '--noEmit',
    '--strict',
    '--skipLibCheck',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    '--types',
    'node',
  ]
  expect(await node(here.folder, tool('typescript/bin/tsc'), ...flags, 'typed.mts')).toEqual({
    code: 0,
    output: '',
  })
})

test.concurrent('matchers and comments survive an update from one random value to another', async () => {
  const app = (seed, extra) =>
    `import { sample } from './values.mjs'\nconst [a, b, c] = [0, 1, 2].map((n) => sample(${seed} + n, 200))\nexport const at = (n) => ({ data: a[n], rows: [${extra} { id: 1, stamp: 424242, data: b[n] }, { id: 2, stamp: 424242, data: c[n] }] })`
  const here = suite('revised', {
    'values.mjs': VALUES,
    'app.mjs': app(10, ''),
    'a.test.mjs': `${HEAD}import { at } from './app.mjs'\n${many(200, (at) => `at(${at})`)}`,
  })
  expect(await here.update()).toEqual(PASSED)
  const text = here.read('a.test.mjs')
  const marks = parse(text, { sourceType: 'module', tokens: true }).tokens.filter(
    ({ type, start }, at) => /^[,[{]$/.test(type.label) && start > HEAD.length && at % 3 === 0,
  )
  const edited = marks
    .reduceRight(
      (all, { end }, at) =>
        `${all.slice(0, end)}${at % 2 ? ` /* note ${at} */` : ` // note ${at}\n`}${all.slice(end)}`,
      text,
    )
    .replaceAll('424242', 'f.atLeast(1)')
  here.write({ 'a.test.mjs': edited, 'app.mjs': app(20, '{ id: 0, stamp: 5, data: 0 },') })
  expect([await here.update(), await here.run()]).toEqual([PASSED, PASSED])
  // Each new row takes the matcher of its two neighbours, and a row that goes takes its comments along.
  const [before, after] = [edited, here.read('a.test.mjs')]
  expect(after.match(/f\.atLeast/g)).toHaveLength(600)
  const notesAtKeys = (all) => all.match(/(?<=recorded\(\{ \/[/*] )note \d+/g)
  expect(notesAtKeys(after)).toEqual(notesAtKeys(before))
})
