import { describe, expect, test } from 'vitest'
import { expectGoodReport, failuresWith } from '../runners/expectations.js'
import { folderWith, read, run } from '../support/processes.js'
import { binary, nodeProgram } from './binary.js'
import { EXPECTED_FACTS } from './expected-facts.js'

const NODE_TEST =
  "import { batch, prove } from 'flow-assert/node'; import { afterEach, test } from 'node:test'"

describe.each([
  ['Bun', 'bun', ['run'], ['test'], "import { batch, prove } from 'flow-assert/globals'"],
  [
    'Deno',
    'deno',
    ['run', '--no-check'],
    ['test', '--no-check', '--allow-env'],
    "import { batch, prove } from 'flow-assert/node'; const { test } = Deno, { afterEach } = test",
  ],
  ['Node 24', 'node', [], ['--test', '--test-reporter=spec'], NODE_TEST],
])('%s', (name, program, toRun, toTest, header) => {
  const files = {
    'package.json': '{ "type": "module" }',
    'portable.js': read('test/runtimes/fixtures/portable.js'),
  }
  const folder = (more) => folderWith(program, { ...files, ...more })

  test("judges the platform's own objects, waits, and blames the right file", async () => {
    const main =
      "import * as f from 'flow-assert'\nimport { facts } from './portable.js'\nconsole.log(JSON.stringify(await facts(f)))"
    const { code, output } = await run(folder({ 'main.js': main }), binary(program), ...toRun, 'main.js')
    expect([code, output]).toEqual([
      0,
      `${JSON.stringify({ ...EXPECTED_FACTS, readsPrivateFields: program === 'node' })}\n`,
    ])
  })

  test(`prints good failures in the runner of ${name}`, async () => {
    const failures = { 'failures.test.js': failuresWith(`import * as f from 'flow-assert'; ${header}`) }
    expectGoodReport(await run(folder(failures), binary(program), ...toTest, 'failures.test.js'))
  })
})

test.each([
  ['that is tested is 24', binary('node'), /^v24\./],
  ['with faulty hooks is 22.17', nodeProgram(22), /^v22\.17\./],
])('the Node %s', async (_, program, version) => {
  expect((await run('.', program, '--version')).output).toMatch(version)
})
