import { assertFields, assertNoValue, flow, refuteFields } from 'flow-assert'
import { expect, test } from 'vitest'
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

test('a path that leads to many values cannot be stepped into', () =>
  expectMisuse(() => flow(shop).get('prices.*'), /\.each/))
