import { createRequire } from 'node:module'
import { mock } from 'node:test'
import * as f from 'flow-assert'
import sinon from 'sinon'
import { describe, expect, test, vi } from 'vitest'
import { caught, expectMisuse } from '../support/errors.js'

const jest = createRequire(import.meta.url)('jest-mock')
const spying = (spyOn) => () => {
  const target = { save() {} }
  spyOn(target, 'save')
  return target.save
}

describe.each([
  ['Vitest', () => vi.fn()],
  ["Vitest's spy", spying(vi.spyOn)],
  ['Jest', () => jest.fn()],
  ['node:test', () => mock.fn()],
  ["node:test's spy", spying((...args) => mock.method(...args))],
  ["Sinon's spy", () => sinon.spy()],
  ["Sinon's stub", spying(sinon.stub)],
  ["Sinon's fake", () => sinon.fake()],
])('a mock of %s', (_, make) => {
  const used = () => {
    const save = make()
    save({ id: 7, name: 'Ada' }, true)
    save({ id: 8, name: 'Bob' }, undefined)
    return save
  }

  test('has its calls counted and listed', async () => {
    expect(f.calls(f.assertCalled(used(), f.atLeast(2)))).toEqual([
      [{ id: 7, name: 'Ada' }, true],
      [{ id: 8, name: 'Bob' }, undefined],
    ])
    expect(f.calls(f.refuteCalled(make()))).toEqual([])
    expect((await caught(() => f.assertCalled(used(), 1))).message).toMatch(
      /Expected 1 call\n.*2 times:\n.*Ada.*\n.*Bob/,
    )
    expect((await caught(() => f.assertCalled(make()))).message).toMatch(/never called/)
  })

  test('is asked for just these arguments, and shows the nearest call', async () => {
    f.assertCalledWith(used(), f.matching({ id: 8 }), undefined)
    f.refuteCalledWith(used(), f.equalTo({ id: 8, name: 'Bob' }))
    expect((await caught(() => f.assertCalledWith(used(), { id: 7, name: 'Adda' }, true))).message).toMatch(
      /call 1, differs in:\n {2}\[0\]\.name: expected "Adda", got "Ada"/,
    )
    expect((await caught(() => f.refuteCalledWith(used(), f.anything, true))).message).toMatch(/call 1 was/)
  })
})

test('any other function is refused, as is a count that is no count', async () => {
  await expectMisuse(() => f.refuteCalled(() => {}), /mock or spy/)
  await expectMisuse(() => f.assertCalled(vi.fn(), 1.5), /whole number/)
})

test('a long list of calls is cut short', async () => {
  const log = vi.fn()
  for (let n = 0; n < 100; n++) log(n)
  expect((await caught(() => f.refuteCalled(log))).message).toMatch(/8\) \(7\)\n.*and 92 more$/)
})
