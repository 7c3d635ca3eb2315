import { expect } from 'vitest'
import { folderWith, read, run, tool } from '../support/processes.js'

const BODY = `
class Stack {
  #items
  constructor(...items) { this.#items = items }
  get size() { return this.#items.length }
}
test('reads private fields', () => {
  f.assertEq(new Stack({ id: 1 }), new Stack({ id: 1 }))
  f.assertionFails(/#items.*id: expected 2, got 1/, () => f.assertEq(new Stack({ id: 1 }), new Stack({ id: 2 })))
  half(2)
})`
const ESM = "import * as f from 'flow-assert'; import { half } from './half.cjs'"
const CJS = "const f = require('flow-assert'); const { half } = require('./half.cjs')"
const HALF = "exports.half = function (n) {\n  if (n < 0)\n    throw new Error('never')\n  return n / 2\n}\n"
const vitest = (...flags) => ({
  header: `${ESM}; import { test } from 'vitest'`,
  command: [tool('vitest/vitest.mjs'), 'run', ...flags],
  passed: /1 passed/,
})
const jest = (...flags) => ({
  header: CJS,
  file: 'a.test.js',
  command: [tool('jest/bin/jest.js'), '--rootDir=.', '--config={"transform":{}}', ...flags],
  passed: /1 passed/,
})

export const READING_RUNNERS = Object.entries({
  'Vitest with threads': vitest('--pool=threads'),
  'Vitest with forks': vitest('--pool=forks'),
  'Vitest with VM threads': vitest('--pool=vmThreads'),
  'Vitest with V8 coverage': { ...vitest('--coverage', '--coverage.reporter=lcovonly'), isCovered: true },
  Jest: jest(),
  'Jest with jsdom': jest('--env=jsdom'),
  Mocha: { header: `${ESM}; const test = it`, command: [tool('mocha/bin/mocha.js')], passed: /1 passing/ },
  'node:test': {
    header: `${ESM}; import { test } from 'node:test'`,
    command: ['--test', '--test-reporter=spec'],
    passed: /pass 1/,
  },
})

export async function expectPrivateFieldsRead(
  program,
  name,
  { header, file = 'a.test.mjs', command, passed, isCovered },
) {
  const folder = folderWith(`private-${name.replace(/\W/g, '-')}`, {
    [file]: header + BODY,
    'half.cjs': HALF,
  })
  const { code, output } = await run(folder, program, ...command, file)
  expect([code, output]).toEqual([0, expect.stringMatching(passed)])
  expect(output).not.toMatch(/Debugger|inspector/i)
  if (isCovered) expect(read(`${folder}/coverage/lcov.info`)).toMatch(/DA:2,1\s+DA:3,0\s+DA:4,1/)
}

/** Where the inspector is forbidden, what an instance shows still counts. */
export async function expectQuietFallback(program, permissionFlag) {
  const script = `import * as f from 'flow-assert'
    class Money { #cents; constructor(cents) { this.#cents = cents } toString() { return this.#cents + ' ct' } }
    class Stack { #item; constructor(item) { this.#item = item } get size() { return this.#item.length } }
    console.log([[Money, 1], [Money, 2], [Stack, 'b']].map(([Class, other]) => f.isEqual(new Class(Class === Money ? 1 : 'a'), new Class(other))).join())`
  const folder = folderWith('permission', { 'a.mjs': script })
  const flags = [permissionFlag, '--allow-fs-read=*', '--disable-warning=ExperimentalWarning']
  expect(await run(folder, program, ...flags, 'a.mjs')).toEqual({ code: 0, output: 'true,false,true\n' })
}
