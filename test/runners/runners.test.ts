import { describe, expect, test } from 'vitest'
import { folderWith, node, tool } from '../support/processes.js'
import { expectGoodReport, failuresWith } from './expectations.js'

const imports = (entry, runner = '') =>
  `import * as f from 'flow-assert'; import { batch, prove } from 'flow-assert/${entry}'; ${runner}`
const REQUIRES = "const f = require('flow-assert'); const { batch, prove } = require('flow-assert/globals');"
const JEST = [tool('jest/bin/jest.js'), '--rootDir=.', '--config={"transform":{}}', '--verbose', '--no-cache']

const RUNNERS = {
  Vitest: {
    extension: 'mjs',
    header: imports('vitest', "import { afterEach, test } from 'vitest'"),
    command: [tool('vitest/vitest.mjs'), 'run', '--root=.', '--reporter=verbose'],
    inOneProcess: ['--no-isolate', '--no-file-parallelism'],
    summary: /\+ +"qty": 2,[\s\S]*7 failed \| 3 passed/,
  },
  'Jest with workers': {
    extension: 'js',
    header: REQUIRES,
    command: [...JEST, '--maxWorkers=2'],
    summary: /7 failed, 3 passed/,
  },
  'Jest with jsdom': {
    extension: 'js',
    header: REQUIRES,
    command: [...JEST, '--env=jsdom', '--runInBand'],
    inOneProcess: [],
    summary: /7 failed, 3 passed/,
  },
  Mocha: {
    extension: 'mjs',
    header: imports('globals', 'const test = it'),
    command: [tool('mocha/bin/mocha.js')],
    inOneProcess: [],
    summary: /4 passing.*\s+7 failing/,
  },
  'node:test': {
    extension: 'mjs',
    header: imports('node', "import { afterEach, test } from 'node:test'"),
    command: ['--test', '--test-reporter=spec'],
    summary: /pass 3\s+. fail 7[\s\S]*test at failures\.test\.mjs:\d+:3\s+. sums \(2\)/,
  },
}

describe.concurrent.each(Object.entries(RUNNERS))(
  '%s',
  (name, { extension, header, command, inOneProcess, summary }) => {
    const folderName = name.replace(/\W/g, '-')

    test('prints failures that are short, placed, and free of what was excused', async () => {
      const files = {
        [`another.test.${extension}`]: `${header}\nprove(1, '==', 1)`,
        [`failures.test.${extension}`]: failuresWith(header),
      }
      const result = await node(folderWith(folderName, files), ...command, ...Object.keys(files))
      expectGoodReport(result)
      expect(result.output).toMatch(summary)
    })

    // The others give each file a process of its own.
    if (!inOneProcess) return

    test('names tests the same after other files', async () => {
      const body = `${header}\nprove('twin', 1, '==', 1)\nbatch('', () => [1].forEach(() => prove('twin', 1, '==', 1)))`
      const files = { [`a.test.${extension}`]: body, [`b.test.${extension}`]: body }
      const { output } = await node(
        folderWith(`${folderName}-names`, files),
        ...command,
        ...inOneProcess,
        ...Object.keys(files),
      )
      expect(output.match(/twin \(\d\)/g)).toEqual(['twin (1)', 'twin (2)', 'twin (1)', 'twin (2)'])
    })
  },
)

test.concurrent('node:test names tests the same after other files, even through a shared function', async () => {
  const folder = folderWith('node-names', {
    'shared.mjs':
      "import { prove } from 'flow-assert/node'\nexport const declare = () => { prove('twin', 1, '==', 1) }",
    'a.mjs': "import { declare } from './shared.mjs'\ndeclare()\ndeclare()",
    'b.mjs': "import { declare } from './shared.mjs'\ndeclare()",
    'all.mjs': "import './a.mjs'\nimport './b.mjs'",
  })
  const { output } = await node(folder, '--test-reporter=spec', 'all.mjs')
  expect(output.match(/twin \(\d\)/g)).toEqual(['twin (1)', 'twin (2)', 'twin (1)'])
})

test.concurrent("Jest's fake timers, matchers, failures and realm work with ours", async () => {
  const body = (environment, legacyFakeTimers) => `/** @jest-environment ${environment} */
    jest.useFakeTimers({ legacyFakeTimers: ${legacyFakeTimers} })
    const f = require('flow-assert')
    test('timers', async () => {
      const box = f.mailbox()
      box.sendAfter('late', 60000)
      await f.assertionFails(/Fake timers/, () => f.receiveOnly(box, 'late', 5))
      await f.assertionFails(/Fake timers/, () => f.receiveExactly(box, f.inAnyOrder(['late']), 5))
      await f.assertAlways(() => box.messages, [], { duration: 15 })
      let reads = 0
      await f.assertEventually(() => ++reads === 2)
      jest.advanceTimersByTime(60000)
      await f.receiveOnly(box, 'late')
    }, 60000)
    test('the rest', () => {
      expect({ a: [2, 1] }).toEqual({ a: f.inAnyOrder([1, expect.any(Number)]) })
      expect({ a: 1 }).not.toEqual({ a: f.not(1) })
      f.refuteEq({ a: 1 }, expect.objectContaining({ a: expect.any(String) }))
      f.assertionFails(/toBe/, { left: 1, right: 2 }, () => expect(1).toBe(2))
      const data = { at: new Date(5), list: [new Map([[1, Uint8Array.of(2)]])] }
      f.assertEq(require('v8').deserialize(require('v8').serialize(data)), data)
      f.assertEq(new URL('https://shop.test'), new URL('https://shop.test'))
      f.refuteEq([new URL('https://shop.test/a'), new Blob(['a'])], [new URL('https://shop.test/b'), f.anything])
      f.refuteEq(new Blob(['a']), new Blob(['bb']))
    })`
  const files = {
    'modern.test.js': body('node', false),
    'legacy.test.js': body('node', true),
    'dom.test.js': body('jsdom', false),
  }
  const { code, output } = await node(folderWith('jest-native', files), ...JEST, '--runInBand')
  expect([code, output]).toEqual([0, expect.stringMatching(/6 passed, 6 total/)])
})
