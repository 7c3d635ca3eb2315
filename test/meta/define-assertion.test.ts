import { assertEq, assertionFails, defineAssertion, fail, pipe } from 'flow-assert'
import { expect, test } from 'vitest'
import { caught, expectMisuse } from '../support/errors.js'

const assertMultiple = defineAssertion(function assertMultiple(n, divisor = 2) {
  if (n % divisor) fail(`Not a multiple of ${divisor}`, { left: n, right: divisor })
  return 'ignored'
})
const assertGuest = defineAssertion((user) => assertEq(user.admin, false))
const assertStored = defineAssertion(async (id) => {
  await null
  assertEq(id, 1)
})

test('a custom assertion returns its subject, directly and as a step', async () => {
  const user = { admin: false }
  expect([assertMultiple(4), pipe(9, assertMultiple.step(3)), assertGuest(user)]).toEqual([4, 9, user])
  expect([await assertStored(1), await pipe(1, assertStored.step())]).toEqual([1, 1])
})

test('it fails with its own words and name', async () => {
  assertionFails('Not a multiple of 3\n  left: 4\n  right: 3', { left: 4, operator: 'assertMultiple' }, () =>
    assertMultiple(4, 3),
  )
  await assertionFails('Values differ', { operator: 'assertEq' }, () => assertStored(2))
})

test('a bug in its body keeps its own stack', async () => {
  const error = await caught(() => assertGuest(null))
  expect(error.stack.split('\n')[1]).toMatch(/define-assertion\.test\.ts/)
  expect(error.name).toBe('TypeError')
})

test('fail keeps lines and escapes the rest', () => {
  const cause = new Error('why')
  assertionFails('No\\u001b\n  because', { expr: 'a > b', cause }, () =>
    fail('No\x1b\n  because', { expr: 'a > b', cause }),
  )
})

test.each([
  [() => defineAssertion('x'), /must be a function/],
  [() => assertGuest(), /too few/],
  [() => assertGuest.step({ admin: true }), /too many.*takes no subject/],
  [() => assertMultiple(Promise.resolve(1)), /^assertMultiple: .*await/],
  [() => defineAssertion((n) => n > 0)(0), /returned false/],
  [() => defineAssertion(async (n) => n > 0)(0), /returned false/],
  [() => fail(new Error('x')), /must be a string/],
  [() => fail('x', { lfet: 1 }), /Did you mean "left"/],
])('%s is refused', (call, message) => expectMisuse(call, message))
