import fc from 'fast-check'
import {
  assertEq,
  assertFields,
  assertionFails,
  assertNoValue,
  flow,
  isEqual,
  like,
  refuteFields,
} from 'flow-assert'
import { expect, test } from 'vitest'
import { check } from '../support/arbitraries.js'
import { caught, expectMisuse } from '../support/errors.js'

const shop = {
  lines: [{ sku: 'tea', note: null }, { sku: 'jam' }],
  prices: { tea: { net: 2 }, jam: { net: 0 } },
  none: [],
}
const isPositive = (n) => n > 0

test.each([
  () => assertFields(shop, ['lines.sku', 'lines.0.note', 'prices.*.net', '**.note']),
  () => assertFields(shop, { 'lines[1].sku': 'jam', 'lines.*.sku': /^.{3}$/ }),
  () => assertNoValue(shop, 'lines.0.note'),
  () => refuteFields(shop, ['lines.1.note', 'prices.*.gross', '**.gross']),
])('%s holds', (check) => {
  expect(check()).toBe(shop)
})

test.each([
  [() => assertFields(shop, ['lines.note']), 'lines[1].note'],
  [() => assertFields(shop, { 'prices.*.net': isPositive }), 'prices.jam.net'],
  [() => assertFields(shop, { '**.net': isPositive }), 'prices.jam.net'],
  [() => assertFields(shop, ['**.gross']), 'gross'],
  [() => assertFields(shop, ['none.sku']), 'none.sku'],
  [() => assertFields(shop, ['none.*.sku']), 'none'],
  [() => refuteFields(shop, 'lines.note'), 'lines[0].note'],
  [() => refuteFields(shop, 'prices.*.net'), 'prices.tea.net'],
])('%s fails at %s', async (check, path) => {
  expect(await caught(check)).toMatchObject({
    name: 'AssertionError',
    message: expect.stringContaining(path),
  })
})

test('a path that may lead anywhere cannot be stepped into', () =>
  expectMisuse(() => flow(shop).get('prices.**'), /wildcard/))

const awkwardText = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 6 }),
  fc
    .array(fc.constantFrom(...'a . * ** [ ] " \' \\ 0 -1 # \n é 😀 \u00a0 [0] true __proto__'.split(' ')), {
      maxLength: 4,
    })
    .map((parts) => parts.join('')),
)
const mapKey = fc.oneof(
  awkwardText,
  fc.constantFrom(7, -1, 0, 1.5, 1e21, Number.NaN, 7n, true, null, undefined, Symbol('a]')),
)
/** Each wraps a value, beside a sibling that its path must not reach. */
const layer = fc.oneof(
  fc.oneof(awkwardText, fc.constant(Symbol('tag'))).map(
    (key) => (inner, sibling) =>
      Object.fromEntries([
        [key, inner],
        ['sibling', sibling],
      ]),
  ),
  mapKey.map(
    (key) => (inner, sibling) =>
      new Map([
        [key, inner],
        ['sibling', sibling],
      ]),
  ),
  fc.constant((inner, sibling) => [sibling, inner]),
)

test('the path that a failure prints can be given back', () => {
  check(
    fc.property(fc.array(layer, { minLength: 1, maxLength: 4 }), (layers) => {
      const make = (leaf, sibling = 'same') => layers.reduce((inner, wrap) => wrap(inner, sibling), leaf)
      const { message } = assertionFails('Values differ', () => assertEq(make(1), make(2)))
      const path = /^ {2}(.*): expected 2, got 1$/m.exec(message)[1]
      expect([
        isEqual(make(1), make(2), { except: [path] }),
        isEqual(make(1), make(1, 'other'), { except: [path] }),
      ]).toEqual([true, false])
      expect([
        isEqual(make(1), make(2), { only: [path] }),
        isEqual(make(1), make(1, 'other'), { only: [path] }),
      ]).toEqual([false, true])
      expect(flow(make(1)).get(path).value).toBe(1)
      assertFields(make(1), Object.fromEntries([[path, 1]]))
      assertionFails('Fields should be absent', () => refuteFields(make(1), path))
    }),
    1500,
  )
})

const rows = (...times) => ({ rows: times.map((t) => ({ t })) })

test.each([
  [true, rows(1, 2), rows(1, 3), { except: ['rows.-1.t'] }],
  [false, rows(1, 2), rows(0, 2), { except: ['rows[-1].t'] }],
  [true, rows(0, 1, 2), rows(2), { only: ['rows[-1]'] }],
  [false, rows(2, 1), rows(2), { only: ['rows[-1]'] }],
  [false, rows(1), rows(1), { only: ['rows[-2]'] }],
  [true, rows(1, 2), rows(1, 2.1), { at: { 'rows[-1]': { within: 0.5 } } }],
  [true, { 'tags[]': 1 }, { 'tags[]': 2 }, { except: ['tags[]'] }],
  [false, { a: [1, 2] }, { a: [2, 1] }, { at: { '*': { ignoreOrder: true }, a: { ignoreOrder: false } } }],
  [true, { a: [1, 2] }, { a: [2, 1] }, { at: { a: { ignoreOrder: true }, '**.a': { ignoreOrder: false } } }],
  [false, { a: 1 }, { a: 2 }, { at: { a: { within: 0 }, '**.a': { within: 5 } } }],
])('%# is equal: %s', (verdict, one, other, options) => {
  expect(isEqual(one, other, options)).toBe(verdict)
})

test('like reads the same paths', () => {
  const order = { ...rows(1, 2, 3), 'a.b': new Map([[7, 1]]) }
  expect(
    like(order, { except: { 'rows[-1].t': 9, '["a.b"][7]': 2 }, without: ['rows.-2', 'rows.-3'] }),
  ).toEqual({ ...rows(9), 'a.b': new Map([[7, 2]]) })
})

test.each([
  () => refuteFields(shop, 'lines[].sku'),
  () => refuteFields({}, 'lines[0'),
  () => refuteFields(shop, 'lines[]'),
  () => refuteFields(shop, '.lines'),
  () => refuteFields(shop, 'prices.tea.'),
  () => assertFields(shop, ['lines..sku']),
  () => flow(shop).get('lines[sku]'),
  () => assertEq(shop, shop, { except: ['lines[].sku'] }),
  () => like(shop, { without: 'lines[' }),
])('%s has a malformed path', (call) => expectMisuse(call, /the path .* has /))

test('an odd key that is absent is no malformed path', () => {
  expect(refuteFields(shop, ['tags[]', '.env', '../up', 'Not found.', 'prices.tea.net[]'])).toBe(shop)
})
