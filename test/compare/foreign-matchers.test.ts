import { differences, isEqual } from 'flow-assert'
import sinon from 'sinon'
import { expect, test } from 'vitest'
import { expectMisuse } from '../support/errors.js'

const atHome = (actual, matcher) => {
  try {
    expect(actual).toEqual(matcher)
    return true
  } catch {
    return false
  }
}

const HELD = [
  new Set(['admin']),
  new Set(['guest']),
  new Map([['a', 1]]),
  new Map([['a', 2]]),
  new Set([{ a: undefined }]),
  new Set([{}]),
]

test.each([
  ['objectContaining', (held) => expect.objectContaining({ 0: held })],
  ['arrayContaining', (held) => expect.arrayContaining([held])],
  ['not.objectContaining', (held) => expect.not.objectContaining({ 0: held })],
])("Vitest's %s gives the verdict that it gives at home", (_name, make) => {
  const table = (judge) => HELD.map((one) => HELD.map((other) => judge([one], make(other))))
  // As it is outside Vitest's workers.
  const homeless = (actual, matcher) =>
    isEqual(actual, Object.assign(matcher, { getMatcherContext: () => null.context }))
  expect(table(isEqual)).toEqual(table(atHome))
  expect(table(homeless)).toEqual(table(atHome))
})

test("Sinon's matchers decide, and print by their own words", () => {
  const { match } = sinon
  expect(
    [3, 'a'].map((id) => isEqual([{ id }, 1], [1, { id: match.number }], { ignoreOrder: true })),
  ).toEqual([true, false])
  expect(isEqual({ a: 1, b: 2 }, match({ a: 1 }).and(match.has('b')))).toBe(true)
  expect(differences('a', match.number)[0].reason).toBe('expected typeOf("number"), got "a"')
  return expectMisuse(
    () =>
      isEqual(
        1,
        match(async () => false),
      ),
    /promise/,
  )
})
