import fc from 'fast-check'
import { assertContains, assertEq, assertMatch, isEqual, refuteContains, satisfies } from 'flow-assert'
import { expect, test } from 'vitest'
import { check, json, nearly } from '../support/arbitraries.js'
import { caught } from '../support/errors.js'

class Row {
  id = 1
}
const messageOf = async (fn) => (await caught(fn)).message
const hintIn = (message) => /They are equal with (.*)/.exec(message)?.[1]

test.each([
  [[2, 1], [1, 2], '{ ignoreOrder: true }'],
  [{ a: [2, 1] }, { a: [1, 2] }, "{ ignoreOrder: 'deep' }"],
  [new Row(), { id: 1 }, '{ ignoreClass: true }'],
  [{ a: undefined }, {}, '{ ignoreUndefined: true }'],
  [0.1 + 0.2, 0.3, '{ within: 1e-9 }'],
  [0.31, 0.3, undefined],
  [new Row(), { id: 2 }, undefined],
  [[2, 1, { a: undefined }], [1, 2, {}], undefined],
])('%o against %o has the hint %s', async (actual, expected, hint) => {
  expect(hintIn(await messageOf(() => assertEq(actual, expected)))).toBe(hint)
})

test('every hint is true', () => {
  let hints = 0
  check(
    fc.property(fc.array(json, { maxLength: 4 }), fc.gen(), (actual, random) => {
      const expected = nearly(actual, random)
      try {
        assertEq(actual, expected)
      } catch ({ message }) {
        if (!hintIn(message)) return
        hints++
        expect(isEqual(actual, expected, new Function(`return ${hintIn(message)}`)())).toBe(true)
      }
    }),
    1500,
  )
  expect(hints).toBeGreaterThan(20)
})

test('a hint asks a predicate a bounded number of times', async () => {
  let calls = 0
  const expected = Array.from({ length: 300 }, (_, at) => satisfies((n) => ++calls > 0 && n === at))
  await caught(() =>
    assertEq(
      [...expected.keys()].map((at) => at + 1000),
      expected,
    ),
  )
  expect(calls).toBeLessThan(300 * 300 * 2)
})

test('a path of except or at that reached nothing is pointed out', async () => {
  const message = await messageOf(() =>
    assertEq({ id: 1, n: 1 }, { id: 2, n: 1 }, { except: ['ID', 'n'], at: { total: { within: 1 } } }),
  )
  expect(message.match(/The path \S+ in `\w+` reached nothing/g)).toEqual([
    expect.stringMatching(/ID.*except/),
    expect.stringMatching(/total.*at/),
  ])
})

const LOG = Array.from({ length: 400 }, (_, at) =>
  at === 311 ? 'ERROR payment declined for order 81' : `INFO request ${at} served`,
).join('\n')

test.each([
  ['a text', () => assertContains(LOG, 'payment declined for order 18')],
  ['a regex', () => assertMatch(LOG, /payment declined for user \d+/)],
  [
    'a refutation under rules',
    () => refuteContains(LOG, 'Payment  DECLINED', { ignoreCase: true, whitespace: 'squish' }),
  ],
  ['a refutation', () => refuteContains(LOG, 'declined')],
])('a search of a long log by %s shows the line that matters, with its number', async (_, search) => {
  const message = await messageOf(search)
  expect(message).toMatch(/312.*ERROR payment declined for order 81/s)
  expect(message.length).toBeLessThan(800)
})

test('keys that look alike are told apart, and a response shows its status', async () => {
  expect(await messageOf(() => assertEq({ 'caf\u00e9': 1 }, { 'cafe\u0301': 1 }))).toContain(
    'its key is "caf\\u00e9", and the missing one "cafe\\u0301"',
  )
  expect(await messageOf(() => assertEq(new Response('', { status: 404 }), 1))).toMatch(/Response.*404/)
})
