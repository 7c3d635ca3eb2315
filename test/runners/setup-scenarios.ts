import { expect } from 'vitest'
import { folderWith, run } from '../support/processes.js'

const IMPORTS = "import * as f from 'flow-assert'; import { assert, refute as never } from 'flow-assert';"
const REQUIRES = "const f = require('flow-assert'); const { assert, refute: never } = require('flow-assert');"

/** Casts are in comments, for the TypeScript files to uncomment. */
const FAILURES = `
const cart = { net: 83, total() { return this.net / 2 } }
const limit/*: number*/ = 37
test('operands', () => {
  assert(
    1 < 2,
  )
  assert(cart.total() > (limit/* as number*/) * 2)
})
test('renamed', async () => { never((await Promise.resolve(['tea', 'jam'])).includes('jam'), 'no jam today') })
test('forgets', () => {
  f.receiveOnly(f.mailbox(), 'never', 300)
})
test('innocent', async () => { await f.refuteReceive(f.mailbox(), f.anything, 5) })
test('passes', () => { f.assertEq(assert(limit > 1 && cart), cart) })
`
const JSX = `
const React = { createElement: (type) => ({ type }) }
test('jsx', () => { assert((<b />).type === 'i') })
`

const lineOf = (text) => FAILURES.slice(0, FAILURES.indexOf(text)).split('\n').length

/** Runs the failing tests in one kind of file, and checks all that the setup promises of them. */
export async function expectSetupWorks(
  name,
  { program = process.execPath, command, files, header = '', summary },
  extension,
  isRequired = extension.startsWith('c'),
) {
  const hasJsx = extension.endsWith('x')
  const plain = FAILURES + (hasJsx ? JSX : '')
  const body = extension.includes('ts')
    ? plain.replace(/\/\*(.*?)\*\//g, '$1')
    : plain.replace(/\/\*.*?\*\//g, '')
  const file = `setup.test.${extension}`
  const getsTest =
    header && (isRequired ? `const { test } = require('${header}')` : `import { test } from '${header}'`)
  const folder = folderWith(`setup-${name}-${extension}-${isRequired}`.replace(/\W/g, '-'), {
    'package.json': JSON.stringify({ type: isRequired ? 'commonjs' : 'module' }),
    ...files,
    [file]: `${isRequired ? REQUIRES : IMPORTS} ${getsTest}${body}`,
  })
  const { code, output } = await run(folder, program, ...command, file)
  const wanted = [
    /code: cart\.total\(\) > \(limit( as number)?\) \* 2\s+cart\.total\(\) +41\.5\s+\(limit( as number)?\) \* 2 +74\s+limit( as number)? +37/,
    `${file}:${lineOf('assert(cart')}:`,
    /no jam today[\s\S]*await Promise\.resolve\(\['tea', 'jam'\]\) +\["tea", "jam"\]/,
    /1 async assertion pending\. Did you forget `await`/,
    `${file}:${lineOf('f.receiveOnly')}:`,
    summary(hasJsx ? 4 : 3, 2),
    ...(hasJsx ? [/\(<b \/>\)\.type +"b"/] : []),
  ]
  for (const pattern of wanted) expect(output).toMatch(pattern)
  expect(output).not.toContain('__flowAssert')
  expect(code).toBeGreaterThan(0)
  return output
}

export const nodeTest = (program, ...flags) => ({
  program,
  header: 'node:test',
  command: [...flags, '--test', '--test-reporter=spec'],
  summary: (failed, passed) => new RegExp(`pass ${passed}\\s+. fail ${failed}`),
})

export const REGISTER = ['--import', 'flow-assert/register']
export const TSX = ['--import', 'tsx']

/** A helper whose last function never runs, so its line is the only one that is not covered. */
export const COVERED = {
  'package.json': '{ "type": "module" }',
  'helper.js': `import { assert } from 'flow-assert'
export function checked(a, b) {
  assert(a + b > a - b && [a, b].includes(a) && Math.max(a, b) >= Math.min(a, b))
  assert(a * b > a / b && [a, b].includes(b) && Math.min(a, b) <= Math.max(a, b))
  return a
}
export function unused() {
  return 'never'
}
export const last = 1
`,
}

/** In a package with no `type`, where the loaders have to work out what a file is. */
export const untyped = (runner) => ({ ...runner, files: { 'package.json': '{}' } })
