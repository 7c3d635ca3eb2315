import { expect, test, vi } from 'vitest'
import { thisLine } from '../support/errors.js'

const calls = vi.hoisted(() => [])

vi.mock('node:test', () => {
  const record = (mode) => (name) => calls.push({ mode, name, caller: new Error().stack.split('\n')[2] })
  return { test: Object.assign(record('test'), { only: record('only'), skip: record('skip') }) }
})

test("node:test is called from the user's line, in each mode", async () => {
  const { prove } = await import('flow-assert/node')
  const [line] = [thisLine(), prove(() => true), prove.only(() => true), prove.skip(() => true)]
  expect(calls.map(({ mode, name }) => `${mode} ${name}`)).toEqual(['test (1)', 'only (2)', 'skip (3)'])
  expect(calls.filter(({ caller }) => !caller.includes(line))).toEqual([])
})
