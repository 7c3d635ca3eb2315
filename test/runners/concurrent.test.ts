import { expect, test } from 'vitest'
import { folderWith, node } from '../support/processes.js'
import { NODE_TEST, suite, VITEST } from './recording-scenario.js'

const TESTS = `
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms))
let open
const gate = new Promise((resolve) => { open = resolve })
const fails = (pattern, promise) => promise.then(() => { throw new Error('it passed') }, (error) => f.assertMatch(error.message, pattern))
describe('side by side', SIDE_BY_SIDE, () => {
  test('a poll', () => fails(/did not come/, f.assertEventually(() => gate, { timeout: 50 })))
  test('an async callback', () => fails(/returned false/, f.flow([1]).each(async () => { await gate; return false })))
  test('a plain callback', () => fails(/returned false/, f.flow([1]).each(() => gate.then(() => false))))
  test('a long poll', () => f.assertEventually(() => gate.then(() => true), { timeout: 60_000 }))
  test('the neighbour', async () => { await pause(10); try { f.assertEq(2, f.recorded(1)) } finally { open() } })
})`

test.concurrent.each([
  ['vitest', '{ concurrent: true }', VITEST.files, VITEST.command],
  ['node:test', '{ concurrency: true }', {}, NODE_TEST],
])('under %s, no verdict or update depends on another test', async (runner, options, files, command) => {
  const text = `import { describe, test } from '${runner}'\nimport * as f from 'flow-assert'\n${TESTS.replace('SIDE_BY_SIDE', options)}`
  const here = suite(`concurrent ${runner}`, { ...files, 'a.test.mjs': text }, command)
  expect(await here.update()).toEqual({ code: 0, output: expect.any(String) })
  expect(here.read('a.test.mjs')).toMatch('recorded(2)')
})

test('promise hooks are off before and after a wait, even one whose read never ends', async () => {
  const script = `import { executionAsyncId } from 'node:async_hooks'
    import * as f from 'flow-assert'
    const areOn = async () => { await null; const id = executionAsyncId(); await null; return id !== executionAsyncId() }
    f.flow([1]).each((one) => one.assertEq(1))
    const seen = [await areOn()]
    await f.assertEventually(async () => f.assertEq(1, 1))
    await f.assertEventually(() => new Promise(() => {}), 1, { timeout: 5 }).catch(() => {})
    await f.defineAssertion(async () => {})(1)
    await new Promise((resolve) => setTimeout(resolve))
    console.log([...seen, await areOn()].join())`
  expect((await node(folderWith('promise-hooks', { 'a.mjs': script }), 'a.mjs')).output).toBe('false,false\n')
})
