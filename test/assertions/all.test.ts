import { assertAll, assertEq, assertionFails, assertThrows, refute } from 'flow-assert'
import * as step from 'flow-assert/pipe'
import { expect, test } from 'vitest'
import { expectMisuse, setWarnings } from '../support/errors.js'

test('each step gets the subject, which is returned', () => {
  expect(
    assertAll(
      5,
      (n) => n + 1,
      step.assertEq(5),
      (n) => refute(n < 0),
    ),
  ).toBe(5)
})

test("one failure lists every step that did not hold, other libraries' too", () => {
  assertionFails(
    /^2 of 3 checks failed\n {2}1\) Values differ \(test.assertions.all.test.ts:\d+\)\n +expected 6, got 5\n {2}3\) expected 5 to be 7/,
    { left: 5 },
    () => assertAll(5, step.assertEq(6), step.assertEq(5), (n) => expect(n).toBe(7)),
  )
})

test('async steps are awaited in turn', async () => {
  await expect(assertAll(5, async () => {}, step.assertEq(5))).resolves.toBe(5)
  await assertionFails('2 of 2 checks failed', () =>
    assertAll(5, async (n) => assertEq(n, 6), step.assertEq(7)),
  )
})

test('many long failures share the message', () => {
  const steps = Array(30).fill(step.assertEq(Array(50).fill('x'.repeat(50))))
  assertionFails(/20\) Values differ[\s\S]*… and 10 more$/, () => assertAll([], ...steps))
})

test('other errors pass through', () => {
  expect(() => assertAll(null, step.assertEq(1), (value) => value.length)).toThrow(TypeError)
})

test.each([
  [() => assertAll(5), /too few/],
  [() => assertAll(5, 5), /not a function/],
  [() => assertAll(5, (n) => n > 9), /returned false, which fails nothing/],
  [() => assertAll(5, (n) => step.assertEq(n)), /without running it/],
  [() => assertAll(5, step.assertEq(6), () => assertEq(1)), /^assertEq: /],
])('%s is refused', (call, message) => expectMisuse(call, message))

test('a subject that a check has under another name does not run, and gets a warning', async () => {
  function parse() {
    throw new Error('no input')
  }
  const act = parse
  const check = () => assertAll(act, () => assertThrows(act))
  await expectMisuse(check, /parse is taken for the subject/)
  expect(assertAll(act, (fn) => assertThrows(fn))).toBe(parse)
  assertionFails(/1 of 2/, () =>
    assertAll(
      function first() {
        assertEq(1, 2)
      },
      () => assertThrows(act),
    ),
  )
  setWarnings('off')
  expect(check()).toBe(parse)
})
