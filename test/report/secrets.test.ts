import { inspect } from 'node:util'
import * as f from 'flow-assert'
import * as step from 'flow-assert/pipe'
import { describe, expect, test, vi } from 'vitest'
import { caught } from '../support/errors.js'
import { holding } from '../support/mailboxes.js'
import { called } from '../support/mocks.js'

const SECRET = 'made-up-SECRET'
const vault = new WeakMap()

class InField {
  #key
  constructor(key, region) {
    this.#key = key
    this.region = region
  }
  signs() {
    return this.#key.length
  }
}
class BehindGetter {
  constructor(key, region) {
    vault.set(this, key)
    this.region = region
  }
  get key() {
    return vault.get(this)
  }
}
class Inspected {
  #key
  constructor(key) {
    this.#key = key
  }
  get key() {
    return this.#key
  }
  [inspect.custom]() {
    return 'Inspected {}'
  }
}
class Masked {
  constructor(key) {
    this.key = key
  }
  toJSON() {
    return '***'
  }
}
const throwing = (value) => () => {
  throw value
}
const holder = (value) => ({ value })

/** By assertion: calls that fail and print `it`. `other` is of its class, and differs in all it has. */
const FAILING = {
  assert: [(it) => f.assert(it === 1)],
  assertAll: [(it) => f.assertAll(it, step.assertEq(1))],
  assertAlways: [(it) => f.assertAlways(() => it, 1)],
  assertAtLeast: [(it) => f.assertAtLeast(it, 1)],
  assertAtMost: [(it) => f.assertAtMost(it, 1)],
  assertBetween: [(it) => f.assertBetween(it, 1, 2)],
  assertCalled: [(it) => f.assertCalled(called(it), 2)],
  assertCalledWith: [
    (it, other) => f.assertCalledWith(called(it), other),
    (it) => f.assertCalledWith(called(1), it),
  ],
  assertContains: [
    (it, other) => f.assertContains([it], other),
    (it) => f.assertContains(holder(it), { nope: 1 }),
  ],
  assertDefined: [(it) => f.flow(holder(it)).at('value', () => f.assertDefined(undefined))],
  assertEmpty: [(it) => f.assertEmpty([it])],
  assertEq: [
    (it, other) => f.assertEq(it, other),
    (it, other) => f.assertEq(holder(other), holder(it), { except: ['nope'] }),
    (it, other) => f.assertEq(new Set([it, 1]), new Set([other, 1])),
    (it) => f.assertEq(new Map([[it, 1]]), new Map()),
    (it) => f.assertEq(it, { region: 'us' }),
    (it) => f.assertEq([it], f.every(1)),
    (it) => f.assertEq([it], f.inOrder([1])),
    (it) => f.assertEq(holder(it), { value: f.refute }),
  ],
  assertError: [(it) => f.assertError(['ok', it])],
  assertEventually: [(it) => f.assertEventually(() => it, 1, { timeout: 0 })],
  assertFields: [
    (it) => f.assertFields(it, ['nope']),
    (it) => f.assertFields(holder(it), { 'value.nope': 1, value: 1 }),
  ],
  assertGreaterThan: [(it) => f.assertGreaterThan(it, 1)],
  assertInstanceOf: [(it) => f.assertInstanceOf(it, Date)],
  assertLength: [(it) => f.assertLength([it], 2)],
  assertLessThan: [(it) => f.assertLessThan(it, 1)],
  assertMatch: [
    (it) => f.assertMatch(it, { nope: 1 }),
    (it, other) => f.assertMatch(it, other),
    (it) => f.assertMatch([1, { long: 'x'.repeat(200), it }], [{ it: { key: 'x' } }, 1, 2]),
  ],
  assertNoValue: [(it) => f.assertNoValue(holder(it), 'value')],
  assertOk: [
    (it) => f.assertOk(['error', it]),
    (it) => f.assertOk({ ok: false, issues: [{ message: 'no', input: it, path: [{ key: it }] }] }),
  ],
  assertPresent: [(it) => f.flow([it]).each(() => f.assertPresent(null))],
  assertReceive: [(it, other) => f.assertReceive(holding(it), other, 0)],
  assertReceived: [(it) => f.assertReceived(holding(it), 1)],
  assertRecent: [(it) => f.assertRecent(it)],
  assertRejects: [
    (it) => f.assertRejects(Promise.resolve(it)),
    (it) => f.assertRejects(Promise.reject(it), Date),
  ],
  assertResponse: [(it) => f.assertResponse(Response.json({ a: 1 }), { body: { a: it } })],
  responseContent: [(it) => f.responseContent(Response.json({}), { body: [it] })],
  assertSame: [(it, other) => f.assertSame(it, other)],
  assertThat: [
    (it) => f.assertThat(() => {}, { changes: () => it }),
    (it) => f.assertThat(() => {}, { changes: () => holder(it), onlyIn: ['value'] }),
  ],
  assertThrows: [(it) => f.assertThrows(() => it), (it) => f.assertThrows(throwing(it), Date)],
  assertionFails: [(it) => f.assertionFails(/x/, () => it)],
  assertionFailsFor: [(it) => f.assertionFailsFor(f.assert, it, /x/)],
  errorContent: [(it) => f.errorContent(it)],
  fail: [(it) => f.fail('No', { left: it, right: [it] })],
  flow: [(it) => f.flow(it).get('nope'), (it) => f.flow([it, it]).each(step.assertEq(1))],
  okContent: [(it) => f.okContent(it)],
  receive: [(it) => f.receive(holding(it), 1, 0)],
  receiveExactly: [
    (it) => f.receiveExactly(holding(it, 1), [1, 2], 0),
    (it) => f.receiveExactly(holding(it), f.inAnyOrder([1])),
  ],
  receiveEnd: [
    (it) => f.receiveEnd(f.mailbox(ReadableStream.from([it])), { timeout: 60_000 }),
    (it) => f.receiveEnd(f.mailbox({ subscribe: ({ error }) => error(it) })),
  ],
  receiveInOrder: [(it) => f.receiveInOrder(holding(it, 1), [1, it], 0)],
  receiveOnly: [(it) => f.receiveOnly(holding(1, it), 1)],
  refute: [(it) => f.refute(it)],
  refuteCalled: [(it) => f.refuteCalled(called(it))],
  refuteCalledWith: [(it) => f.refuteCalledWith(called(it), it)],
  refuteContains: [(it) => f.refuteContains([it], it)],
  refuteEmpty: [
    (it) =>
      f
        .flow(it)
        .map(() => [])
        .refuteEmpty(),
  ],
  refuteEq: [(it) => f.refuteEq(it, it)],
  refuteFields: [(it) => f.refuteFields(holder(it), 'value')],
  refuteMatch: [(it) => f.refuteMatch(it, f.anything)],
  refuteNoValue: [(it) => f.refuteNoValue(holder(it), 'value', it)],
  refuteReceive: [(it) => f.refuteReceive(holding(it))],
  refuteReceived: [(it) => f.refuteReceived(holding(it))],
  refuteSame: [(it) => f.refuteSame(it, it)],
  refuteThat: [
    (it, other) => {
      const state = holder(it)
      f.refuteThat(() => Object.assign(state, holder(other)), { changes: () => state })
    },
  ],
  refuteThrows: [
    (it) => f.refuteThrows(throwing(it)),
    (it) => f.refuteThrows(throwing(Object.assign(new Error('no'), { it, [inspect.custom]: () => 'Error' }))),
  ],
  singletonContent: [
    (it) => f.singletonContent([it, it]),
    (it) => f.singletonContent([it, it], f.anything),
    (it, other) => f.singletonContent([it], other),
  ],
  withContext: [
    (it) =>
      f
        .flow(it)
        .withContext((same) => same)
        .refute(),
  ],
  defineAssertion: [
    (it) =>
      f.defineAssertion(function assertGone(value, _) {
        f.refute(value)
      })(it, it),
  ],
  unless: [(it) => f.assertEventually(() => it, 1, { unless: f.anything })],
  prove: [
    (it, other) => {
      const register = vi.fn()
      f.createProve(register).prove(it, '==', other)
      return register.mock.calls[0][1]()
    },
  ],
}

/** The message, and all that a runner may print of the error. */
const printed = (error) =>
  inspect([error, error.actual, error.expected], { depth: 9, getters: true }) + JSON.stringify(error)

test('every assertion has a row', () => {
  const names = Object.keys(f).filter((name) => /^(assert|refute|receive)|Content$/.test(name))
  expect(names.filter((name) => !(name in FAILING))).toEqual(['assertNothingPending'])
})

describe.each([InField, BehindGetter, Inspected, Masked])('the secret of %o', (Class) => {
  test.each(Object.entries(FAILING))('is not printed by %s', async (_, calls) => {
    for (const call of calls) {
      const error = await caught(() => call(new Class(SECRET, 'eu'), new Class('other', 'us')))
      expect([`${call}`, error.name, printed(error).includes(SECRET)]).toEqual([
        `${call}`,
        'AssertionError',
        false,
      ])
    }
  })
})

test.each([
  (it) => f.assertMatch(holder(it), { value: { key: 'other' } }),
  (it) => f.assertFields(holder(it), { 'value.key': 'other' }),
  (it) => f.assertNoValue(holder(it), 'value.key'),
  (it) => f.refuteFields(holder(it), '**.key'),
  (it) => f.assertContains(it, { key: 'other' }),
  (it) => f.assertEq(it, { key: 'other' }, { only: ['key'] }),
  (it) => f.assertThat(() => {}, { changes: () => it, onlyIn: ['key'] }),
])('%s gives a place inside an object that redacts itself by its path alone', async (call) => {
  for (const Class of [Inspected, Masked]) {
    const error = await caught(() => call(new Class(SECRET)))
    expect([/key/.test(error.message), printed(error).includes(SECRET)]).toEqual([true, false])
  }
})

test('a private field is printed where it is the only difference', async () => {
  const { message } = await caught(() => f.assertEq(new InField('a', 'eu'), new InField('b', 'eu')))
  expect(message).toMatch('#key: expected "b", got "a"')
})
