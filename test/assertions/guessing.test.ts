import * as f from 'flow-assert'
import { JSDOM } from 'jsdom'
import { describe, expect, test, vi } from 'vitest'
import { caught } from '../support/errors.js'
import { PATIENTLY } from '../support/mailboxes.js'

const boom = () => {
  throw new Error('boom')
}
const total = () => f.assertEq(1, 2)
const order = { total: 1, subtotal: 1 }
const api = { boom }

describe('the first function of assertAll', () => {
  test.each([
    () => f.assertEq(order.subtotal, 1),
    () => f.assertEq(order.total, 1),
    () => f.assertMatch(order, { total: 1 }),
    () => f.assertPresent('total'),
  ])('runs beside %s', async (other) => {
    expect((await caught(() => f.assertAll(total, other))).message).toMatch(/^1 of 2 checks/)
  })

  test.each([
    [boom, () => f.assertThrows(boom)],
    [boom, () => f.assertThrows(api.boom)],
    [total, () => f.assertionFails(/differ/, total)],
    [class Cart {}, () => {}],
    [vi.fn(boom), () => {}],
  ])('is the subject as %s, beside %s', (subject, check) => {
    expect(f.assertAll(subject, check)).toBe(subject)
  })
})

describe('assertEventually with no pattern', () => {
  const giving =
    (...values) =>
    () =>
      values.length > 1 ? values.shift() : values[0]
  const { document } = new JSDOM('<form></form>').window

  test('retries what is falsy or an empty list', async () => {
    const read = giving(0, '', null, undefined, false, [], document.querySelectorAll('p'), document.forms[0])
    expect(await f.assertEventually(read, { timeout: PATIENTLY, interval: 0 })).toBe(document.forms[0])
  })

  test('takes `expect` for an assertion', async () => {
    let reads = 0
    await f.assertEventually(() => void expect(++reads).toBe(3), { timeout: PATIENTLY })
    expect(reads).toBe(3)
  })

  test("takes the `expect` of a test's context too", async ({ expect }) => {
    expect(await f.assertEventually(() => void expect(1).toBe(1))).toBeUndefined()
  })

  test.each([
    [() => f.calls(vi.fn()).length, /within 20 ms\n.*gave 0$/],
    [() => {}, /`anything`/],
    [() => f.refute(false) || false, /braces/],
  ])('fails on %s', async (check, message) => {
    expect((await caught(() => f.assertEventually(check, { timeout: 20 }))).message).toMatch(message)
  })

  test('takes options for a pattern once a read has their keys, however late that is', async () => {
    vi.stubEnv('FLOW_ASSERT_TIMEOUT_SCALE', '60')
    const read = giving(undefined, undefined, undefined, { timeout: 9 }, { timeout: 0 })
    const outcome = f.assertEventually(read, { timeout: 0 })
    vi.unstubAllEnvs()
    expect(await outcome).toEqual({ timeout: 0 })
    const never = await caught(() => f.assertEventually(() => ({ timeout: 9 }), { timeout: 0 }))
    expect(never.message).toMatch(/did not come to match within 1000 ms/)
  })
})

test('a matcher describes a message by its traits, and not by its name', async () => {
  const containing = f.defineMatcher('containing', (error, text) => error.message.includes(text))
  f.assertThrows(boom, containing('oo'))
  f.assertThrows(boom, f.oneOf('boom', 'bang'))
  expect((await caught(() => f.assertThrows(boom, f.not(f.oneOf('boom'))))).message).toMatch(
    /another message/,
  )
})

test('an iterable that reading uses up is read once in a check', async () => {
  class Queue {
    items = ['x']
    take() {
      return this.items.shift()
    }
    *[Symbol.iterator]() {
      while (this.items.length) yield this.take()
    }
  }
  f.assertContains(new Queue(), 'x')
  expect((await caught(() => f.refuteContains(new Queue(), 'x'))).message).toMatch(/found "x"/)
})
