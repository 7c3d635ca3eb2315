// What the setup promises under every runner: a right test passes, a clean-up runs, and a forgotten await fails.
import { expect } from 'vitest'
import { folderWith, run } from '../support/processes.js'

export const WAIT = 'f.refuteReceive(f.mailbox(), 1, 150)'
const PAUSE = 'new Promise((resolve) => setTimeout(resolve, 400))'

/** Right tests, each of which awaits its wait in another place. */
const EVERYWHERE = `
describe('in afterEach', () => {
  let quiet
  afterEach(() => quiet)
  test('from the test', () => {
    quiet = ${WAIT}
  })
})
describe('from beforeEach', () => {
  let quiet
  beforeEach(() => {
    quiet = ${WAIT}
  })
  afterEach(() => quiet)
  test('to afterEach', () => {})
})
describe('in afterAll', () => {
  const all = []
  beforeAll(() => {
    all.push(${WAIT})
  })
  afterAll(() => Promise.all(all))
  test('from a hook and a test', () => {
    all.push(${WAIT})
  })
})
describe('in a later test', () => {
  let quiet
  test('starts', () => {
    quiet = ${WAIT}
  })
  test('awaits', async () => {
    await quiet
  })
})
let last
afterAll(() => last)
test('in the last hook of the file', () => {
  last = ${WAIT}
})
`

const FORGETS = `
let server
afterEach(() => {
  clearInterval(server)
  server = undefined
})
afterAll(() => console.log('cleaned' + ' up'))
test('forgets', () => {
  server = setInterval(() => {}, 50)
  ${WAIT}
})
test('innocent', async () => {
  f.assertEq(server, undefined)
  await ${PAUSE}
})
`

const STORES_AND_FORGETS = `
let quiet
afterAll(() => console.log('cleaned' + ' up'))
test('stores', () => {
  quiet = ${WAIT}
})
test('innocent', () => ${PAUSE})
`

const FORGETS_NEW_WAITS = `
test('always', () => {
  f.assertAlways(() => 1, 1)
})
test('eventually', () => {
  f.assertEventually(() => false)
})
test('in any order', () => {
  f.receiveExactly(f.mailbox(), f.inAnyOrder([1]), 300)
})
test('innocent', () => {})
`

let folders = 0

/** Runs one file. A runner has a `header`, the arguments and files with the setup `on` and `off`, and a `summary`. */
export function runFile(runner, body, setup = 'on', more = {}) {
  const { name, program = process.execPath, header, file = 'a.test.mjs', prepare } = runner
  const { command, files } = runner[setup]
  const folder = folderWith(`safety-${name.replace(/\W/g, '-')}-${folders++}`, {
    'package.json': '{}',
    ...files,
    [file]: `${header}\n${body}`,
    ...more,
  })
  prepare?.(folder)
  return run(folder, program, ...command)
}

export const SCENARIOS = {
  async 'passes right tests, with the setup on and off'(runner) {
    for (const setup of ['on', 'off']) {
      const { code, output } = await runFile(runner, EVERYWHERE + (runner.rightTests ?? ''), setup)
      expect([code, /forget `await`/.test(output)], `with the setup ${setup}: ${output}`).toEqual([0, false])
    }
  },
  async 'fails a test that forgets, and still cleans up'(runner) {
    const { code, output } = await runFile(runner, FORGETS)
    for (const pattern of [/forget `await`/, 'cleaned up', runner.summary(1, 1)])
      expect(output).toMatch(pattern)
    expect(code).toBe(1)
  },
  async 'fails a file that stores a wait and never awaits it'(runner) {
    const { code, output } = await runFile(
      runner,
      STORES_AND_FORGETS.replace('150', runner.storedWait ?? '150'),
    )
    for (const pattern of [/forget `await`/, 'cleaned up']) expect(output).toMatch(pattern)
    expect(code).toBe(1)
  },
  async 'catches each kind of wait'(runner) {
    expect((await runFile(runner, FORGETS_NEW_WAITS)).output).toMatch(runner.summary(3, 1))
  },
  async 'still watches after a test that skips itself'(runner) {
    const { output } = await runFile(runner, `${runner.skips}\n${FORGETS}`)
    expect(output).toMatch(/forget `await`/)
  },
}

const LIBRARY = "import * as f from 'flow-assert'"
const TOP_LEVEL = `
test('beside a top-level await', () => new Promise((resolve) => setTimeout(resolve, 50)))
await new Promise((resolve) => setTimeout(resolve, 10))
await ${WAIT}
test('after a top-level await', () => {})
`

export const nodeRunner = (name, program) => ({
  name,
  program,
  header: `${LIBRARY}; import { after as afterAll, afterEach, before as beforeAll, beforeEach, describe, test } from 'node:test'`,
  on: { command: ['--import', 'flow-assert/register', '--test', '--test-reporter=spec', 'a.test.mjs'] },
  off: { command: ['--test', 'a.test.mjs'] },
  summary: (failed, passed) => new RegExp(`pass ${passed}\\s+. fail ${failed}`),
  skips: "test('skips', (t) => t.skip())",
  rightTests: `
test('in t.after', (t) => {
  const quiet = ${WAIT}
  t.after(() => quiet)
})
test('in a parent, while a subtest runs', async (t) => {
  const child = t.test('child', () => new Promise((resolve) => setTimeout(resolve, 50)))
  await new Promise((resolve) => setTimeout(resolve, 10))
  await ${WAIT}
  await child
})
${TOP_LEVEL}`,
})

export const vitestConfig = (options = '', plugins = 'flowAssert()') =>
  `import flowAssert from 'flow-assert/vite'\nexport default { plugins: [${plugins}], ${options} }`

export const vitestRunner = (name, entry, more = {}) => ({
  name,
  header: `${LIBRARY}; import { afterAll, afterEach, beforeAll, beforeEach, describe, test } from 'vitest'`,
  on: { command: [entry, 'run'], files: { 'vitest.config.mjs': vitestConfig() } },
  off: { command: [entry, 'run'], files: { 'vitest.config.mjs': vitestConfig('', '') } },
  summary: (failed, passed) => `${failed} failed | ${passed} passed`,
  skips: "test('skips', (context) => context.skip())",
  rightTests: `
test.extend({
  quiet: async ({}, use) => {
    const quiet = ${WAIT}
    await use(1)
    await quiet
  },
})('in a fixture', ({ quiet }) => {})
test('in onTestFinished', ({ onTestFinished }) => {
  onTestFinished(((quiet) => () => quiet)(${WAIT}))
})
${TOP_LEVEL}`,
  ...more,
})

const projects = (list) => ({ 'vitest.config.mjs': vitestConfig(`test: { projects: ${list} }`) })
const FORGETS_AND_ASSERTS = `${FORGETS}\ntest('values', () => { const n = 20; f.ensure(n * 2 + 1 < 0) })`

export const VITEST_SCENARIOS = {
  ...SCENARIOS,
  async 'works in projects that are written in place'(runner) {
    const { output } = await runFile(
      runner,
      FORGETS_AND_ASSERTS,
      'on',
      projects("[{ test: { name: 'a' } }, { extends: true, test: { name: 'b' } }]"),
    )
    for (const pattern of [runner.summary(4, 2), /\|a\|.*values[\s\S]*n \* 2 \+ 1 +41/])
      expect(output).toMatch(pattern)
  },
  async 'catches a forgotten await in a project that has its own configuration'(runner) {
    const files = { ...projects("['./vitest.own.config.mjs']"), 'vitest.own.config.mjs': 'export default {}' }
    expect((await runFile(runner, FORGETS, 'on', files)).output).toMatch(runner.summary(1, 1))
  },
  async "lets the clean-up of the user's setup file run"(runner) {
    const files = {
      'vitest.config.mjs': vitestConfig("test: { setupFiles: ['./clean.js'] }"),
      'clean.js':
        "import { afterAll, afterEach } from 'vitest'; afterEach(() => { globalThis.rows = 0 }); afterAll(() => console.log('closed' + ' the pool'))",
    }
    const body = `f.receive(f.mailbox(), 1, 5000)\ntest('forgets', () => { globalThis.rows = 1; ${WAIT} })\ntest('innocent', () => { f.assertEq(globalThis.rows, 0) })`
    const { output } = await runFile(runner, body, 'on', files)
    for (const pattern of [runner.summary(1, 1), 'closed the pool']) expect(output).toMatch(pattern)
  },
  async 'loads under jsdom where Vite may serve only a few files'(runner) {
    const files = {
      'vitest.config.mjs': vitestConfig(
        "server: { fs: { allow: ['./a.test.mjs'] } }, test: { environment: 'jsdom' }",
      ),
    }
    expect((await runFile(runner, FORGETS, 'on', files)).output).toMatch(runner.summary(1, 1))
  },
}
