import * as f from 'flow-assert'
import { expect, test } from 'vitest'
import { caught, expectMisuse } from '../support/errors.js'
import { PATIENTLY } from '../support/mailboxes.js'

function buying(by) {
  const shop = {
    orders: 0,
    cash: 0.1,
    coins: 5n,
    name: 'a',
    stock: new Map([['tea', 5]]),
    tills: [{ n: 1 }, { n: 2 }],
  }
  const buy = () => {
    Object.assign(shop, { orders: 1, cash: 0.3, coins: 7n, tills: [{ n: 2 }, { n: 2 }] })
    shop.stock.set('tea', 3)
  }
  return () => f.assertThat(buy, { changes: () => shop, by })
}

test.each([
  { orders: 1, 'stock.tea': -2, 'tills[1].n': 0 },
  { cash: f.atLeast(0.2), coins: 2n },
  { 'tills.*.n': f.between(0, 1), orders: (change) => change > 0 },
])('by takes %o', (by) => {
  expect(buying(by)).not.toThrow()
})

test.each([
  [
    { orders: 2, 'stock.tea': -1 },
    /orders: expected a change by 2, but it went from 0 to 1\n {2}stock\.tea: /,
  ],
  [{ 'tills.*.n': 1 }, /failed\n {2}tills\[1\]\.n: .*$/],
  [{ cash: f.greaterThan(0.2) }, /by greaterThan\(0\.2\)/],
])('by fails on %o', async (by, message) => {
  expect((await caught(buying(by))).message).toMatch(message)
})

test.each([
  [{}, /refuteThat/],
  [{ orders: 0 }, /refuteThat/],
  [{ orders: '1' }, /but is "1"/],
  [{ ordres: 1 }, /value at ordres must be a number/],
  [{ name: 1 }, /value at name must be a number/],
  [f.atLeast(1), /watched value must be a number/],
])('by refuses %o', (by, message) => expectMisuse(buying(by), message))

test('a poll gives up at once on `unless`', async () => {
  const states = ['queued', 'failed', 'done']
  const options = { unless: { state: 'failed' }, timeout: PATIENTLY, interval: 0 }
  const read = () => ({ state: states.shift(), why: 'no disk' })
  expect((await caught(() => f.assertEventually(read, { state: 'done' }, options))).message).toMatch(
    /`unless`\n.*no disk/,
  )
  expect(await f.assertEventually(read, { state: 'done' }, options)).toMatchObject({ state: 'done' })
})
