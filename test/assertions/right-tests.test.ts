// Each check passes on its first value and fails on its second, with no warning, on 0.4.0 and on every later release.
import nodeAssert from 'node:assert'
import { EventEmitter } from 'node:events'
import { PassThrough, Readable } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import * as f from 'flow-assert'
import * as step from 'flow-assert/pipe'
import { expect, test } from 'vitest'
import { holding } from '../support/mailboxes.js'
import { called } from '../support/mocks.js'

const BRIEF = { timeout: 60, interval: 5 }
class Row {
  constructor(id) {
    this.id = id
  }
}
class NotFound extends Error {}
const throwing = (error) => () => {
  throw error
}

const poll = (check, ...pattern) => f.assertEventually(check, ...pattern, { ...BRIEF, timeout: 400 })
const assertOne = f.defineAssertion((n) => f.assertEq(n, 1))
const later = (value) => sleep(1, value)

test.each([
  [(n) => poll(async () => void f.assertEq(await later(n), 1)), 1, 2],
  [(n) => poll(() => later(n).then((value) => void f.assertEq(value, 1))), 1, 2],
  [(n) => poll(async () => void expect(await later(n)).toBe(1)), 1, 2],
  [(n) => poll(async () => f.refute(await later(n))), false, true],
  [(n) => poll(async () => void (await Promise.all([later(n).then(assertOne)]))), 1, 2],
  [(n) => poll(async () => void (await f.flow(later(n)).assertEq(1))), 1, 2],
  [(n) => poll(async () => void (await f.assertEventually(() => n, 1, BRIEF))), 1, 2],
  [(n) => poll(() => later(n)), { id: 1 }, undefined],
  [(n) => poll(() => n), new Set([1]), null],
  [(n) => poll(() => new Map(n), new Map()), [], [[1, 1]]],
  [(n) => poll(() => n, f.instanceOf(Error)), new Error('no'), 1],
  [(n) => poll(async () => nodeAssert.equal(await later(n), 1), f.anything), 1, 2],
  [(n) => f.assertAlways(() => n, 1, { duration: 10 }), 1, 2],
  [(n) => f.flow([n]).each(async (one) => f.refute(await later(one.assertDefined().value))), false, true],
  [(n) => f.flow([n]).each((one) => later(one.assertDefined().value).then(f.refute)), false, true],
  [f.defineAssertion(async (n) => f.refute(await later(n))), false, true],
  [f.defineAssertion((n) => later(n).then((value) => f.refute(value))), false, true],
  [f.defineAssertion((matcher) => f.assertMatch(6, matcher) && matcher), f.atLeast(5), f.atLeast(7)],
  [f.defineAssertion((n) => nodeAssert.equal(n, 1)), 1, 2],
  [(n) => f.assertAll(n, assertOne, step.assertAtLeast(1)), 1, 2],
  [(n) => f.assertionFails('Values differ', () => assertOne(n)), 2, 1],
  [(n) => f.assertionFails(/differ/, { left: 2, right: 1 }, () => f.assertEq(n, 1)), 2, 3],
  [(n) => f.assertionFails(/differ/, async () => f.assertEq(await later(n), 1)), 2, 1],
  [(n) => f.assertEq(new Row(n), f.recorded({ id: 1 })), 1, 2],
  [(n) => f.assertEq({ a: n, b: 2 }, f.recorded({ a: f.atMost(1), b: 2 })), 1, 2],
  [(n) => f.assertMatch({ a: n, b: 2 }, f.recorded({ a: 1 })), 1, 2],
  [(n) => f.assertEq([n, 3], f.recorded([3, 1]), { ignoreOrder: true }), 1, 2],
  [(n) => f.assertEq(n, f.recorded(/^t/)), 'tea', 'jam'],
  [(n) => f.assertEq(n, f.recorded(undefined)), undefined, null],
  [(n) => f.refuteEq(n, f.recorded({ id: 2 })), { id: 1 }, { id: 2 }],
  [(n) => f.assertContains(n, f.recorded([1, 2])), [2, 3, 1], [1]],
  [(n) => f.assertContains(n, f.recorded('ea')), 'tea', 'jam'],
  [(n) => f.assertFields({ a: n, b: 2 }, f.recorded({ a: 1 })), 1, 2],
  [(n) => f.assertFields(n, f.recorded(['a'])), { a: 1 }, {}],
  [(n) => f.assertLength(n, f.recorded(1)), [1], []],
  [(n) => f.assertThrows(throwing(new Error(n)), f.recorded('full')), 'full', 'fuller'],
  [(n) => f.assertThrows(throwing(n), f.recorded(NotFound)), new NotFound(), new Error()],
  [(n) => f.assertRejects(Promise.reject(new Error(n)), f.recorded({ message: 'a' })), 'a', 'b'],
  [(n) => f.assertCalledWith(called(n, 2), f.recorded(1), 2), 1, 2],
  [(n) => f.assertCalled(called(), f.recorded(n)), 1, 2],
  [(n) => f.receiveOnly(holding({ a: n, b: 2 }), f.recorded({ a: 1 })), 1, 2],
  [(n) => f.receiveExactly(holding(n, 3), f.recorded([1, 3])), 1, 2],
  [(n) => f.assertEq(n, f.instanceOf(Row)), new (class extends Row {})(1), { id: 1 }],
  [(n) => f.refuteReceived(holding(n), /^ERROR/), 'fine', 'ERROR: full'],
  [(n) => f.refuteReceived(holding({ state: n }), { state: 'paid' }), 'unpaid', 'paid'],
  [(n) => f.receiveEnd(f.mailbox(Readable.from(n)), { timeout: 20_000 }), [], [1]],
  [
    (n) => {
      const source = new PassThrough()
      const box = f.mailbox(source)
      source.destroy(new Error(n))
      return f.receiveEnd(box, { throws: 'cut', timeout: 20_000 })
    },
    'cut',
    'other',
  ],
  [
    (n) => {
      const source = new EventEmitter()
      const box = f.mailbox(source, 'error')
      source.emit(n, 1)
      return f.refuteReceive(box, f.anything, 1)
    },
    'close',
    'error',
  ],
  [(n) => f.refuteCalledWith(called(n), 2), 1, 2],
  [
    (n) =>
      f.assertMatch(
        Object.assign(() => {}, { id: n }),
        { id: 1 },
      ),
    1,
    2,
  ],
  [(n) => f.assertMatch(n, { constructor: { name: 'Row' } }), new Row(1), {}],
  [(n) => f.assertEq(n, f.not(f.json({ a: 1 }))), '{"a":2}', '{"a":1}'],
  [(n) => f.assert(f.listsEqual([1, n], [2, 1], (a, b) => a === b)), 2, 3],
  [(n) => f.assertEq(new (class Day extends Date {})(n).getTime(), 1), 1, 2],
  [(n) => f.refuteEq(n, new Date(1)), new (class Day extends Date {})(1), new Date(1)],
  [(n) => f.createFlow({ assertResponse: assertOne })(n).assertResponse(), 1, 2],
  [(n) => f.createFlow({ responseContent: assertOne })(n).responseContent().assertEq(1), 1, 2],
  [(n) => f.assertMatch(new Response('', { status: n }), { status: 201 }), 201, 500],
])('%s', async (check, right, wrong) => {
  const verdictOn = async (value) => {
    try {
      await check(value)
      return 'passes'
    } catch (error) {
      return error.name
    }
  }
  expect([await verdictOn(right), await verdictOn(wrong)]).toEqual(['passes', 'AssertionError'])
})
