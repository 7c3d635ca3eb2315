import { assertEq, assertionFails, assertRejects, assertThrows, instanceOf, UsageError } from 'flow-assert'
import { expect, test } from 'vitest'
import { expectMisuse } from '../support/errors.js'

const error = Object.assign(new RangeError('disk full'), { code: 28 })
const throwing = (value) => () => {
  throw value
}
const misusing = () => assertEq(1)
function OldStyleError() {}
OldStyleError.prototype = Object.create(Error.prototype)

test.each([
  [[RangeError], [TypeError], 'Expected an error of class TypeError'],
  [[Error], [OldStyleError], /class OldStyleError/],
  [['disk full'], ['disk'], /has to be the whole message/],
  [[/disk/], [/net/], 'The error has another message'],
  [[{ code: 28 }], [{ code: 1 }], /code: expected 1, got 28/],
  [[({ code }) => code === 28], [({ code }) => code === 1], 'The error does not match the pattern'],
  [[RangeError, /full/], [RangeError, 'empty'], 'The error has another message'],
])('an error fits %o and not %o', async (good, bad, message) => {
  expect(assertThrows(throwing(error), ...good)).toBe(error)
  expect(await assertRejects(Promise.reject(error), ...good)).toBe(error)
  assertionFails(message, { cause: error }, () => assertThrows(throwing(error), ...bad))
  await assertionFails(message, () => assertRejects(async () => throwing(error)(), ...bad))
})

test('anything can be thrown', () => {
  expect([assertThrows(throwing(undefined)), assertThrows(throwing('boom'), 'boom')]).toEqual([
    undefined,
    'boom',
  ])
})

test('not throwing fails, with the result', async () => {
  assertionFails('Expected the function to throw\n  it returned 1', () => assertThrows(() => 1))
  await assertionFails('Expected the promise to reject\n  it resolved to 1', () =>
    assertRejects(Promise.resolve(1)),
  )
  await assertionFails('Expected a rejection, not a throw', () => assertRejects(throwing(error)))
})

test('a usage error passes through unless it is named', async () => {
  for (const expected of [undefined, TypeError, /too few/, instanceOf(Error)])
    await expectMisuse(() => assertThrows(misusing, expected), /^assertEq/)
  await expectMisuse(() => assertRejects(async () => misusing()), /^assertEq/)
  await expectMisuse(() => assertRejects(misusing), /^assertEq/)
  for (const expected of [UsageError, instanceOf(UsageError), { name: 'UsageError' }])
    expect(assertThrows(misusing, expected)).toBeInstanceOf(UsageError)
})

test.each([
  [() => assertThrows(1), /must be a function/],
  [() => assertThrows(async () => throwing(error)()), /assertRejects/],
  [() => assertThrows(throwing(error), () => true), /takes no error/],
  [() => assertThrows(throwing(error), Error, 1), /a string or a regex/],
  [() => assertRejects(1), /do not `await` it first/],
  [() => assertRejects(() => 1), /a promise or an async function/],
])('%s is refused', (call, message) => expectMisuse(call, message))
