import { join } from 'node:path'
import { expect } from 'vitest'
import { folderWith, read, start, tool } from '../support/processes.js'

export const UPDATE = { FLOW_ASSERT_UPDATE: '1' }
export const NODE_TEST = ['--import', 'flow-assert/register', '--test', '--test-reporter=spec']

export const VITEST = {
  header: 'vitest',
  files: {
    'vitest.config.mjs':
      "import flowAssert from 'flow-assert/vite'\nexport default { plugins: [flowAssert()] }",
  },
  command: [tool('vitest/vitest.mjs'), 'run'],
}

/** A folder whose files can be run, with or without an update. */
export function suite(name, files, command = NODE_TEST, program = process.execPath) {
  const folder = folderWith(`recorded-${name.replace(/\W/g, '-')}`, files)
  const begin = (variables, ...more) => start(folder, variables, program, ...command, ...more)
  const finish = async ({ ended, output }) => ({ code: await ended, output: output() })
  return {
    folder,
    begin,
    run: (...more) => finish(begin({}, ...more)),
    update: (...more) => finish(begin(UPDATE, ...more)),
    read: (file) => read(join(folder, file)),
    write: (more) => folderWith(`recorded-${name.replace(/\W/g, '-')}`, more),
  }
}

const body = (first, second, third, typed) => `
${typed ? 'interface Order {\n  id: number\n}\n' : ''}
test('records', () => {
  const order${typed ? ': Order' : ''} = { id: 81, qty: 2 }${typed ? ' as Order' : ''}
  assertEq(order, recorded(${first}))
  assert(order.id > 0); f.assertEq([1, 'b'], [f.recorded(${second}), recorded(${third})])
})
`

/** Checks that a runner fills in an empty call, and updates two on a line that the setup also rewrites. */
export async function expectUpdates(
  name,
  { program, command, header = '', files = {}, flag },
  extension,
  isRequired = false,
) {
  const load = (names, from) =>
    isRequired
      ? `const ${names.replace('* as ', '')} = require('${from}')\n`
      : `import ${names} from '${from}'\n`
  const head =
    load('* as f', 'flow-assert') +
    load('{ assert, assertEq, recorded }', 'flow-assert') +
    (header && load('{ test }', header))
  const [file, typed] = [`a.test.${extension}`, extension.includes('ts')]
  const type = JSON.stringify({ type: isRequired ? 'commonjs' : 'module' })
  const here = suite(
    `${name}-${extension}-${isRequired}`,
    { 'package.json': type, ...files, [file]: head + body('', '0', "'a'", typed) },
    [...command, file],
    program,
  )
  const { code, output } = await (flag ? here.run(flag) : here.update())
  expect(here.read(file), output).toBe(head + body('{ id: 81, qty: 2 }', '1', "'b'", typed))
  const line = here.read(file).split('assertEq(order')[0].split('\n').length
  expect([code, output]).toEqual([0, expect.stringContaining(`updated ${file}:${line}\n`)])
}

export const CLI = '../node_modules/flow-assert/dist/cli.cjs'

const PLAYWRIGHT_TEST = 'const test = flowAssert(base)\n'

/** Each runner: its files, its command with several workers, its filter, and what a test file starts with. */
export const RUNNERS = {
  Vitest: {
    ...VITEST,
    command: [...VITEST.command, '--globals', '--maxWorkers=2'],
    filter: '-t',
    bail: '--bail=1',
    head: () => '',
  },
  Jest: {
    files: {
      'jest.config.json': JSON.stringify({
        setupFilesAfterEnv: ['flow-assert/setup'],
        transform: {},
        testMatch: ['**/*.test.*'],
        prettierPath: null,
      }),
    },
    command: ['--experimental-vm-modules', tool('jest/bin/jest.js'), '--no-cache', '--maxWorkers=2'],
    filter: '-t',
    bail: '--bail',
    head: () => '',
  },
  'node:test': {
    command: [...NODE_TEST, '--test-concurrency=2'],
    filter: '--test-name-pattern',
    head: (load) => load('{ test }', 'node:test'),
  },
  Mocha: {
    command: [
      '../node_modules/mocha/bin/mocha.js',
      '--ui=tdd',
      '--require',
      'flow-assert/register',
      '--parallel',
      '--jobs=2',
      '*.test.*',
    ],
    filter: '--grep',
    bail: '--bail',
    head: () => '',
  },
  Playwright: {
    files: {
      'playwright.config.mjs': "export default { workers: 2, projects: [{ name: 'p' }, { name: 'q' }] }",
    },
    command: [tool('@playwright/test/cli.js'), 'test'],
    filter: '--grep',
    bail: '--max-failures=1',
    head: (load) =>
      load('{ test: base }', '@playwright/test') +
      load('flowAssert', 'flow-assert/playwright') +
      PLAYWRIGHT_TEST,
  },
}

/** A suite under one of those runners. Each test file gets the lines that it has to start with. */
export function suiteUnder(name, { files, command, head, program }, tests, extension = 'mjs') {
  const load = (names, from) =>
    extension === 'cjs'
      ? `const ${names} = require('${from}')\n`
      : `import ${names.replace(': ', ' as ')} from '${from}'\n`
  const opening = head(load) + load('{ assertEq, recorded }', 'flow-assert')
  const named = Object.entries(tests).map(([stem, text]) => [`${stem}.test.${extension}`, opening + text])
  const here = suite(
    `${name} ${extension}`,
    { 'package.json': '{}', ...files, ...Object.fromEntries(named) },
    command,
    program,
  )
  const record = async (...flags) => {
    const { ended, output } = start(
      here.folder,
      {},
      process.execPath,
      CLI,
      'record',
      ...flags,
      '--',
      program ?? process.execPath,
      ...command,
    )
    return { code: await ended, output: output() }
  }
  return {
    ...here,
    record,
    held: (stem) => here.read(`${stem}.test.${extension}`).match(/(?<=recorded\().*?(?=\)\))/g),
  }
}

const check = (title, value, written = '') =>
  `test('${title}', () => {\n  assertEq(${value}, recorded(${written}))\n})\n`

/** Updates with several workers, a failing test, a filter and an early end. */
export async function expectSafeUpdates(name, runner) {
  const rows = "for (const n of [1, 2]) test('row ' + n, () => { assertEq(n, recorded(1)) })\n"
  const tests = {
    a: `${check('long', "['x'.repeat(70), 'y'.repeat(70)]")}test('bad', () => { throw new Error('x') })\n${check('b', "'b'")}${check('c', "'c'")}`,
    b: check('d', 4, 3),
  }
  const failing = suiteUnder(`failing ${name}`, runner, tests)
  expect([(await failing.update()).code, failing.held('a'), failing.held('b')]).toEqual([
    1,
    ["'b'", "'c'"],
    ['4'],
  ])

  const filtered = suiteUnder(`filtered ${name}`, runner, {
    a: rows + check('wanted', 2) + check('other', 3),
    b: check('d', 4, 3),
  })
  const { output } = await filtered.update(runner.filter, 'row 2|wanted')
  expect([filtered.held('a'), filtered.held('b'), output]).toEqual([
    ['1', '2', ''],
    ['3'],
    expect.stringMatching(/a filter/),
  ])

  const early = suiteUnder(`early ${name}`, runner, {
    a: `${check('a', 2)}test('bad', () => { ${runner.bail ? "throw new Error('x')" : 'process.exit(1)'} })\n`,
  })
  const ended = await early.update(...(runner.bail ? [runner.bail] : []))
  expect(
    [ended.code, early.held('a')[0] === '2' || ended.output.includes('flow-assert record')],
    ended.output,
  ).toEqual([1, true])
}

/** Records a value that varies. It then passes, and fails for a bug. */
export async function expectRecording(name, runner, extension) {
  const value =
    "((id) => ({ id, of: id, at: new Date(), qty: Number(process.env.QTY ?? 2), note: 'Order\\n' + id }))(crypto.randomUUID())"
  const here = suiteUnder(`record ${name}`, runner, { a: check('a', value) }, extension)
  expect(await here.record()).toEqual({
    code: 0,
    output: expect.stringMatching(/run 2 of 2.*updated a\.test\.\w+:\d+, with varying at id, of, at, note/s),
  })
  expect([(await here.run()).code, await here.begin({ QTY: '3' }).ended]).toEqual([0, 1])
}
