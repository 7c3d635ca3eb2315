// The other tests rely on assertionFails, so these rely on Vitest alone.
import nodeAssert from 'node:assert/strict'
import { expect as chai } from 'chai'
import {
  assertEq,
  assertionFails,
  assertionFailsFor,
  assertNoValue,
  containing,
  okContent,
} from 'flow-assert'
import * as step from 'flow-assert/pipe'
import { expect, test } from 'vitest'
import { caught, expectMisuse } from '../support/errors.js'

const failing = () => assertEq(1, 2)
const failingLikeJest = () => {
  throw Object.assign(new Error('no'), { matcherResult: { actual: 1, expected: 2 } })
}

test.each([
  'Values differ',
  'Values differ\n  expected 2, got 1',
  /got 1/,
  (text) => text.length > 0,
  containing('got 1'),
])('the message may be given as %o', (message) => {
  expect(assertionFails(message, failing)).toMatchObject({ name: 'AssertionError', left: 1, right: 2 })
})

test.each([
  [['Values', failing], /another message\n {2}expected "Values", got "Values differ"/],
  [['Values differ\n', failing], /another message/],
  [[/got 2/, failing], /another message/],
  [[/./, { left: 2 }, failing], /other fields\n {2}left: expected 2, got 1/],
  [[/./, { lfet: 1 }, failing], /lfet: missing/],
  [[/./, () => 7], /but it passed\n {2}it returned 7/],
  [[/./, async () => 7], /but it passed/],
  [[/got 2/, async () => failing()], /another message/],
])('it fails for %o', async (args, message) => {
  expect(await caught(() => assertionFails(...args))).toMatchObject({
    name: 'AssertionError',
    message: expect.stringMatching(message),
  })
})

test('an async function gives a promise of the error', async () => {
  await expect(assertionFails(/./, { right: (n) => n > 1 }, async () => failing())).resolves.toMatchObject({
    left: 1,
  })
})

test.each([
  ['node:assert', () => nodeAssert.equal(1, 2)],
  ['Chai', () => chai(1).to.equal(2)],
  ['Vitest', () => expect(1).toBe(2)],
  ["Jest's shape", failingLikeJest],
])('a failure of %s has left and right', async (_name, fn) => {
  expect(assertionFails(/./, { left: 1, right: 2, actual: 1 }, fn)).toBeInstanceOf(Error)
  expect((await caught(() => assertionFails(/./, { left: 2 }, fn))).message).toMatch(
    /left: expected 2, got 1/,
  )
})

test.each([new TypeError('x'), 'text', null, {}])('%o is rethrown', async (thrown) => {
  const fn = () => {
    throw thrown
  }
  expect(await caught(() => assertionFails(/./, fn))).toBe(thrown)
  expect(await caught(() => assertionFails(/./, async () => fn()))).toBe(thrown)
})

test('assertionFailsFor checks left, and returns the assertion', async () => {
  const noName = (subject) => assertNoValue(subject, 'name')
  const later = async (subject) => okContent(subject)
  expect(assertionFailsFor(okContent, String, /ok result/)).toBe(okContent)
  expect(assertionFailsFor(noName, { name: 'Ada' }, /name/, { left: 'Ada' })).toBe(noName)
  expect(await assertionFailsFor(later, 1, /ok result/)).toBe(later)
  expect((await caught(() => assertionFailsFor(noName, { name: 'Ada' }, /name/))).message).toMatch(
    /left: expected \{ name: "Ada" \}, got "Ada"/,
  )
  expect((await caught(() => assertionFailsFor(okContent, ['ok', 1], /./))).message).toMatch(/but it passed/)
})

test.each([
  [() => assertionFails(failing), /too few/],
  [() => assertionFails(/./, {}), /must be a function/],
  [() => assertionFails({ left: 1 }, failing), /the message must be/],
  [() => assertionFails(/./, 1, failing), /the fields must be/],
  [() => assertionFails(/./, () => assertEq(1)), /^assertEq: /],
  [() => assertionFails(/./, () => step.assertEq(1)), /without running it/],
  [() => assertionFailsFor(1, 1, /./), /must be a function/],
  [() => assertionFailsFor(okContent, 1, /./, 1), /the fields must be/],
])('%s is refused', (call, message) => expectMisuse(call, message))
