import { cpSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, inject, onTestFinished, test } from 'vitest'
import { node, read, tool } from '../support/processes.js'
import { suite } from './recording-scenario.js'

const CASES = read('test/support/dom-matcher-cases.js').replaceAll('export ', '')
const OPEN = { jsdom: 'new windows.JSDOM().window', 'happy-dom': 'new windows.Window()' }
const JEST = [tool('jest/bin/jest.js'), '--no-cache', '--transform={}', '--testMatch=**/*.test.*']
const COMMANDS = {
  vitest: [tool('vitest/vitest.mjs'), 'run', '--globals'],
  jest: ['--experimental-vm-modules', ...JEST],
  'node:test': ['--test'],
}

const rows = Object.keys(COMMANDS).flatMap((runner) =>
  Object.keys(OPEN).flatMap((name) => ['mjs', 'cjs'].map((kind) => [runner, name, kind])),
)

test.concurrent.each(rows)(
  'the DOM assertions work under %s on %s, from a .%s file',
  async (runner, name, kind) => {
    const load = (module) => (kind === 'mjs' ? `await import('${module}')` : `require('${module}')`)
    const text = `${CASES}
    const dom = ${load('flow-assert/dom')}, { assertEmpty } = ${load('flow-assert')}
    ${runner === 'node:test' ? `const { test } = ${load('node:test')}` : ''}
    // From outside Jest's sandbox, whose require takes no ES module.
    const windows = process.getBuiltinModule('node:vm').runInThisContext('process').getBuiltinModule('node:module').createRequire(process.cwd() + '/')('${name}')
    test('all', () => { assertEmpty(wrongAssertions(dom, ${OPEN[name]}.document)) })`
    const here = suite(
      `dom ${runner} ${name} ${kind}`,
      { 'package.json': '{}', [`a.test.${kind}`]: text },
      COMMANDS[runner],
    )
    expect(await here.run()).toEqual({ code: 0, output: expect.stringMatching(/1 passed|pass 1/) })
  },
)

test('without jest-dom the main entry loads, and the DOM entry says what to install', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'flow-assert-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  mkdirSync(join(folder, 'node_modules'))
  cpSync(join(inject('project'), 'node_modules/flow-assert'), join(folder, 'node_modules/flow-assert'), {
    recursive: true,
  })
  for (const load of ['require', 'import']) {
    expect((await node(folder, '-e', `${load}('flow-assert')`)).code).toBe(0)
    expect((await node(folder, '-e', `${load}('flow-assert/dom')`)).output).toMatch(
      'npm install --save-dev @testing-library/jest-dom',
    )
  }
})
