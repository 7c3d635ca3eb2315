// A seeded sample of calls, under the real runners, before and after the real command.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { callsOf, casesFor, isInManual, PRELUDE } from '../support/expect-cases.js'
import { node } from '../support/processes.js'
import { CLI, RUNNERS, suite } from './recording-scenario.js'

test.concurrent.each([
  ['Vitest', 'mjs', 'vi', '--reporter=json'],
  ['Jest', 'cjs', 'jest', '--json'],
])(
  'under %s, a call that turns green has a warning or is in the manual',
  async (name, extension, mocks, asJson) => {
    const runner = name.toLowerCase()
    const calls = casesFor(runner).flatMap((row) =>
      fc.sample(fc.constantFrom(...callsOf(row)), { seed: 42, numRuns: 30 }),
    )
    const text = `const fn = ${mocks}.fn\n${calls.map((call, at) => `test('${at}', async () => {\n${PRELUDE}${call.replaceAll('Promise.reject(', 'rejected(')}\n})`).join('\n')}
    function rejected(error) { const promise = Promise.reject(error); promise.catch(() => {}); return promise }`
    const { files, command } = RUNNERS[name]
    const here = suite(
      `migrated ${name}`,
      { 'package.json': '{}', ...files, [`a.test.${extension}`]: text },
      command,
    )
    const passes = async () => {
      await here.begin({ FLOW_ASSERT_WARNINGS: 'error' }, asJson, '--outputFile=out.json').ended
      return JSON.parse(here.read('out.json')).testResults[0].assertionResults.map(
        ({ status }) => status === 'passed',
      )
    }
    const before = await passes()
    const { rewritten } = JSON.parse(
      (await node(here.folder, CLI, 'migrate', '--write', '--force', '--json', '--assume', runner)).output,
    )
    const after = await passes()
    expect([
      after.length,
      rewritten > calls.length / 2,
      after.filter(Boolean).length > calls.length / 5,
    ]).toEqual([calls.length, true, true])
    expect(calls.filter((call, at) => after[at] && !before[at] && !isInManual(call))).toEqual([])
  },
)
