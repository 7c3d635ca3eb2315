import * as f from 'flow-assert'
import { batch, prove } from 'flow-assert/vitest'
import { expect, onTestFinished, test, vi } from 'vitest'
import { expectMisuse } from '../support/errors.js'

const ago = (seconds) => new Date(Date.now() - seconds * 1000)
const outcome = (isOk, content) => ({ isOk: () => isOk, unwrap: () => content, unwrapErr: () => content })
class Cart {
  #items = ['tea']
  get size() {
    return this.#items.length
  }
}

// Each row: an assertion, its arguments, a subject that passes, one that fails, and the failure.
test.each([
  [
    'assertMatch',
    [{ a: { b: (n) => n > 0 } }],
    { a: { b: 1, c: 1 }, d: 1 },
    { a: { b: 0 } },
    /a\.b: expected a value that satisfies \(n\) => n > 0, got 0/,
  ],
  ['assertMatch', [{ size: 1 }], new Cart(), {}, /size: missing/],
  ['assertMatch', [[{ a: 1 }]], [{ a: 1, b: 1 }], [{ a: 1 }, {}], /\[1\]: unexpected/],
  ['assertMatch', [{}], {}, [], /got \[\]/],
  ['assertMatch', [{}], new (class Blank {})(), null, /got null/],
  ['assertMatch', [{ constructor: f.anything }], new Cart(), {}, /constructor: missing/],
  [
    'assertMatch',
    [new TypeError('x')],
    Object.assign(new TypeError('x'), { code: 1 }),
    new Error('x'),
    /different classes/,
  ],
  [
    'assertMatch',
    [new Set([{ a: 1 }, new Error('x')])],
    new Set([new Error('x'), { a: 1, b: 1 }]),
    new Set([{ a: 1 }]),
    /missing Error/,
  ],
  [
    'assertFields',
    [{ a: /x/, b: (n) => n > 0 }],
    { a: 'x', b: 1, c: 1 },
    { a: 'y', b: 0 },
    'Fields differ in 2 places',
  ],
  [
    'assertFields',
    [{ a: { b: 1 } }],
    new Map([['a', { b: 1 }]]),
    { a: { b: 1, c: 1 } },
    /a\.c: unexpected 1/,
  ],
  ['assertFields', [['a', 'size']], Object.assign(new Cart(), { a: undefined }), { a: 1 }, /size: missing/],
  ['assertFields', ['name'], () => {}, 'name', 'Expected an object'],
  ['refuteFields', [['a', 'toString']], { b: 1 }, { a: undefined }, /a: got undefined/],
  ['refuteFields', ['a'], {}, null, 'Expected an object'],
  [
    'assertNoValue',
    [['a', 'b']],
    { a: null, b: undefined },
    { a: null, b: 0 },
    'Field b should have no value',
  ],
  ['assertNoValue', ['a'], { a: null }, {}, 'Field a is missing'],
  ['assertNoValue', ['a', []], { a: [] }, { a: null }, /a: got null, expected \[\]/],
  ['assertNoValue', ['a', undefined], { a: undefined }, { a: null }, /expected undefined/],
  ['refuteNoValue', ['a'], { a: 0 }, { a: null }, 'Field a should have a value'],
  ['refuteNoValue', ['a', ''], { a: null }, {}, 'Field a is missing'],
  ['assert', [], 'a', 0, 'Expected a truthy value\n  got 0'],
  ['refute', ['why'], '', [], 'why\nExpected a falsy value\n  got []'],
  ['assertPresent', [], 0, null, /got null/],
  ['assertPresent', [], '', undefined, /got undefined/],
  ['assertEmpty', [], [], [undefined], 'Expected no elements'],
  ['assertEmpty', [], '', ' ', 'Expected no elements'],
  ['assertEmpty', [], {}, { [Symbol()]: 1 }, 'Expected no elements'],
  ['assertEmpty', [], new Map(), new Headers({ a: '1' }), 'Expected no elements'],
  ['assertEmpty', [], new Set(), null, /got null/],
  ['assertRecent', [[1, 'hour']], ago(-60), ago(-7200), /later\)/],
  ['assertRecent', [{ hours: 1 }], ago(60).toISOString(), 'just now', /could not be read as a time/],
  ['assertOk', [], ['ok'], ['error', 1], 'Expected an ok result'],
  ['assertOk', [], { success: true }, { ok: 'yes' }, /That is no result/],
  ['assertError', [], { ok: false }, ['error', 1, 2], /That is no result/],
  ['assertError', [], { status: 'rejected' }, null, /That is no result/],
])('%# %s with %o', (name, args, good, bad, message) => {
  expect(f[name](good, ...args)).toBe(good)
  f.assertionFails(message, { operator: name }, () => f[name](bad, ...args))
})

test.each([
  [
    ['ok', 1],
    ['error', 2],
  ],
  [
    { ok: true, value: 1 },
    { ok: false, error: 2 },
  ],
  [
    { success: true, data: 1 },
    { success: false, error: 2 },
  ],
  [
    { success: true, output: 1 },
    { success: false, issues: 2 },
  ],
  [
    { status: 'fulfilled', value: 1 },
    { status: 'rejected', reason: 2 },
  ],
  [
    { isOk: true, value: 1 },
    { isOk: () => false, error: 2 },
  ],
  [outcome(true, 1), outcome(false, 2)],
])('%o and %o are results', (ok, error) => {
  expect([f.okContent(ok), f.errorContent(error)]).toEqual([1, 2])
  f.assertionFailsFor(f.okContent, error, 'Expected an ok result')
  f.assertionFailsFor(f.errorContent, ok, 'Expected an error result')
})

test('a result without content has none to extract', () => {
  f.assertionFailsFor(f.okContent, { ok: true }, /one of the fields value, data, output/)
})

test('singletonContent wants exactly one element, even of an endless iterable', () => {
  const endless = {
    *[Symbol.iterator]() {
      for (;;) yield 1
    },
  }
  for (const subject of [[], [1, 2], endless])
    f.assertionFailsFor(f.singletonContent, subject, 'Expected exactly one element')
})

test("assertNoValue gives the field's value as left", () => {
  f.assertionFails(/a/, { left: 'x' }, () => f.assertNoValue({ a: 'x' }, 'a'))
})

test('assertRecent allows ten seconds either side of a fake clock', () => {
  vi.useFakeTimers({ now: 100_000 })
  onTestFinished(() => vi.useRealTimers())
  for (const time of [90_000, 110_000]) expect(f.assertRecent(new Date(time)).getTime()).toBe(time)
  for (const time of [89_999, 110_001])
    f.assertionFailsFor(f.assertRecent, new Date(time), 'Time is not recent')
})

batch('singletonContent', () => {
  prove(() => f.singletonContent(new Set([undefined])), '==', undefined)
  prove(() => f.singletonContent({ a: 1 }), '==', ['a', 1])
})

batch('listsEqual', () => {
  prove(() => f.listsEqual([1, { a: 2 }], [{ a: 2 }, 1]))
  prove(() => !f.listsEqual([1, 1, 2], [1, 2, 2]))
  prove('re-pairs', () => f.listsEqual([2, 1], [2, 3], (a, b) => Math.abs(a - b) <= 1))
  prove(() => !f.listsEqual([1], [1, 1], () => true))
})

batch('mapValuesEqual', () => {
  prove(() => f.mapValuesEqual({ a: [1], b: 1 }, new Map([['a', [1]]]), ['a']))
  prove(() => !f.mapValuesEqual({ a: 1 }, { a: 1 }, ['a', 'z']))
  prove(() => f.mapValuesEqual({ a: 1 }, { a: 1 }, ['a', 'z'], { strict: false }))
  prove(() => !f.mapValuesEqual({ z: undefined }, {}, ['z'], { strict: false }))
})

batch('structsEqual', () => {
  prove(() => f.structsEqual(new Cart(), new Cart(), ['size']))
  prove(() => !f.structsEqual(new Cart(), { size: 1 }, ['size']))
})

prove('isEqual answers about two promises', () => !f.isEqual(Promise.resolve(1), Promise.resolve(1)))

test.each([
  [() => f.assert(), /too few/],
  [() => f.assert(1, 1), /message must be a string/],
  [() => f.assertEmpty(0), /must be a collection/],
  [() => f.assertEmpty(new Cart()), /an instance of Cart/],
  [() => f.assertFields({}, {}), /checks nothing/],
  [() => f.refuteFields({}, []), /checks nothing/],
  [() => f.refuteFields({}, { a: 1 }), /a key or a list of keys/],
  [() => f.assertMatch({ id: 1 }, { id: Number }), /instanceOf\(Number\)/],
  [() => f.assertMatch({}, Promise.resolve({})), /await/],
  [() => f.assertRecent(new Date(), 5), /a duration such as/],
  [() => f.listsEqual([], 'a'), /a list/],
  [() => f.listsEqual([1], [1], () => 0), /the comparison returned 0/],
  [() => f.mapValuesEqual(null, {}, ['a']), /an object or a map/],
  [() => f.mapValuesEqual({}, {}, ['a'], { strcit: true }), /Did you mean "strict"/],
])('%s is refused', (call, message) => expectMisuse(call, message))
