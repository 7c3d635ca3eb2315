import {
  AssertionError,
  assertCalled,
  assertEq,
  assertionFails,
  assertMatch,
  assertThrows,
  atLeast,
  defineAssertion,
  inAnyOrder,
  isEqual,
  pipe,
  refuteContains,
  UsageError,
} from 'flow-assert'
import * as step from 'flow-assert/pipe'
import { expect, onTestFinished, test, vi } from 'vitest'

test('a step that says no in a search takes no stack, and reads nothing for a message', () => {
  const steps = [step.assertFields({ id: 2 }), step.at('id', step.assertGreaterThan(5)), step.assertLength(3)]
  const unrelated = vi.fn()
  const row = {
    id: 1,
    length: 0,
    get unrelated() {
      return unrelated()
    },
  }
  const capture = vi.spyOn(Error, 'captureStackTrace')
  onTestFinished(() => capture.mockRestore())
  const answers = steps.map((one) => isEqual([row], [one]))
  expect([answers, capture.mock.calls.length, unrelated.mock.calls.length]).toEqual([
    [false, false, false],
    0,
    0,
  ])
})

test('the failure of the search, a usage error and a check in a callback are still worded in full', () => {
  expect(() => assertEq([1], inAnyOrder([step.assertGreaterThan(5)]))).toThrow('5')
  expect(() => refuteContains([7], step.assertEmpty())).toThrow(
    expect.objectContaining({ name: UsageError.name, message: expect.stringContaining('7') }),
  )
  const failsWell = step.at('length', () => assertionFails(/expected 2, got 1/, () => assertEq(1, 2)))
  expect(isEqual([[]], [failsWell])).toBe(true)
})

test('primitives that are searched directly are found as equality finds them, and colour still gets a warning', () => {
  const many = Array.from({ length: 20 }, (_, at) => `absent ${at}`)
  for (const [whole, part] of [
    [[Number.NaN], Number.NaN],
    [new Set([-0]), 0],
    [['a'], [...many, 'a']],
    [[['a', 'b']], ['a', 'b']],
  ])
    expect(() => refuteContains(whole, part)).toThrow('Found what should not be there')
  expect(refuteContains(Array(2), [undefined, ...many])).toHaveLength(2)
  expect(() => refuteContains(['a', '\x1b[1mb'], 'b')).toThrow('colour')
})

test("a failure that a user's own code reads inside such a step is worded in full", () => {
  const piped = () => pipe(1, step.assertEq(2))
  assertMatch({ piped }, { piped: step.assertThrows(AssertionError, /expected 2, got 1/) })
  const messages = []
  const assertReads = defineAssertion(() => {
    for (const check of [piped, () => assertCalled(vi.fn(), atLeast(2))])
      messages.push(assertThrows(check, AssertionError).message)
    try {
      assertCalled(vi.fn(), atLeast(3))
    } catch (error) {
      messages.push(error.message)
    }
  })
  assertEq([1], [assertReads.step()])
  expect(messages).toEqual(
    ['expected 2, got 1', 'atLeast(2)', 'atLeast(3)'].map((part) => expect.stringContaining(part)),
  )
})
